package ops

import (
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/x509"
	"encoding/pem"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/nats-io/jwt/v2"
	"github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nkeys"
)

const secret = "hunter2hunter2"

func tempFile(t *testing.T, data []byte) string {
	path := filepath.Join(t.TempDir(), "file")
	check(os.WriteFile(path, data, 0o600))
	return path
}

// selfSigned returns the files of a certificate for loopback, which is its own authority.
func selfSigned(t *testing.T) (cert, key string) {
	private := must(ecdsa.GenerateKey(elliptic.P256(), rand.Reader))
	template := &x509.Certificate{
		NotAfter: time.Now().Add(time.Hour), IPAddresses: []net.IP{net.IPv4(127, 0, 0, 1)}, IsCA: true, BasicConstraintsValid: true,
	}
	der := must(x509.CreateCertificate(rand.Reader, template, template, &private.PublicKey, private))
	return tempFile(t, pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: der})),
		tempFile(t, pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: must(x509.MarshalPKCS8PrivateKey(private))}))
}

func admitted(t *testing.T, a Access, want bool) {
	t.Helper()
	b, err := Connect(a, Options{})
	if (err == nil) != want || err != nil && (strings.Contains(err.Error(), secret) || errors.Is(err, ErrUnavailable)) {
		t.Errorf("%#v: %v", a, err)
	}
	if err == nil {
		newJob(t, b, "j")
		b.Close()
	}
}

func TestTokenAndTLS(t *testing.T) {
	cert, key := selfSigned(t)
	s := must(Serve(ServerOptions{Store: t.TempDir(), Listen: ":0", Token: secret, Cert: cert, Key: key, CA: cert}))
	defer s.Close()
	url := s.URL()
	if !strings.HasPrefix(url, "tls://127.0.0.1:") {
		t.Errorf("listening at %s", url)
	}
	admitted(t, Access{URL: url, Token: secret, CA: cert, Cert: cert, Key: key}, true)
	admitted(t, Access{URL: strings.Replace(url, "//", "//"+secret+"@", 1), CA: cert, Cert: cert, Key: key}, true)
	admitted(t, Access{URL: url, Token: secret + "x", CA: cert, Cert: cert, Key: key}, false)
	admitted(t, Access{URL: url, Token: secret, Cert: cert, Key: key}, false)
	if b, err := Connect(Access{URL: url, Token: secret, CA: cert}, Options{}); err == nil {
		b.Close()
		t.Error("a client got in without a certificate")
	}
	must(s.Connect(Options{})).Close()
}

func TestCredentialsFile(t *testing.T) {
	operator, account, system, user := must(nkeys.CreateOperator()), must(nkeys.CreateAccount()), must(nkeys.CreateAccount()), must(nkeys.CreateUser())
	claims := jwt.NewAccountClaims(must(account.PublicKey()))
	claims.Limits.JetStreamLimits = jwt.JetStreamLimits{MemoryStorage: -1, DiskStorage: -1, Streams: -1, Consumer: -1}
	resolver := &server.MemAccResolver{}
	check(resolver.Store(claims.Subject, must(claims.Encode(operator))))
	check(resolver.Store(must(system.PublicKey()), must(jwt.NewAccountClaims(must(system.PublicKey())).Encode(operator))))
	s := must(server.NewServer(&server.Options{
		Host: "127.0.0.1", Port: server.RANDOM_PORT, NoSigs: true, JetStream: true, StoreDir: t.TempDir(),
		TrustedKeys: []string{must(operator.PublicKey())}, AccountResolver: resolver, SystemAccount: must(system.PublicKey()),
	}))
	s.Start()
	defer s.Shutdown()
	if !s.ReadyForConnections(time.Minute) {
		t.Fatal("the server does not start")
	}
	credentials := must(jwt.FormatUserConfig(must(jwt.NewUserClaims(must(user.PublicKey())).Encode(account)), must(user.Seed())))
	admitted(t, Access{URL: s.ClientURL(), Credentials: tempFile(t, credentials)}, true)
	admitted(t, Access{URL: s.ClientURL()}, false)
}

// Only the options are made here: nothing listens.
func TestAnOpenBrokerNeedsCredentials(t *testing.T) {
	for _, c := range []struct {
		options ServerOptions
		host    string
	}{
		{ServerOptions{Listen: ":4222"}, "127.0.0.1"},
		{ServerOptions{Listen: ":4222", Token: secret}, "127.0.0.1"},
		{ServerOptions{Listen: "[::1]:4222"}, "::1"},
		{ServerOptions{Listen: "0.0.0.0:4222", Token: secret}, "0.0.0.0"},
		{ServerOptions{Listen: "0.0.0.0:4222"}, ""},
		{ServerOptions{Listen: "head:4222"}, ""},
		{ServerOptions{Listen: "0.0.0.0:4222", CA: "ca.pem"}, ""},
		{ServerOptions{Listen: "4222"}, ""},
	} {
		if options, err := c.options.nats(); (err == nil) != (c.host != "") || err == nil && options.Host != c.host {
			t.Errorf("%+v: %v", c.options, err)
		}
	}
}

func TestAStoreHasOneServer(t *testing.T) {
	store := t.TempDir()
	defer must(Serve(ServerOptions{Store: store})).Close()
	if _, err := Serve(ServerOptions{Store: store}); err == nil || !strings.Contains(err.Error(), "in use") {
		t.Errorf("the second server: %v", err)
	}
}

func TestAPortInUseIsReported(t *testing.T) {
	taken := must(net.Listen("tcp", "127.0.0.1:0"))
	defer taken.Close()
	if _, err := Serve(ServerOptions{Store: t.TempDir(), Listen: taken.Addr().String()}); err == nil || !strings.Contains(err.Error(), "in use") {
		t.Errorf("got %v", err)
	}
}

// These addresses are only printed and checked, never dialled.
func TestAddressesPrintWithoutSecrets(t *testing.T) {
	for _, url := range []string{
		"nats://S@h:1", "S@h:1", "nats://u:S@h:1, tls://u:S@k:2", "nats://u:S%zz@h:1", "nats://S/x@h:1", "nats://S#@h:1",
		"nats://S,x@h:1", "nats://u:1,S,x@h:1", "nats://u:S@h:port",
	} {
		a := Access{URL: strings.ReplaceAll(url, "S", secret), Token: secret}
		if _, err := a.options(); strings.Contains(fmt.Sprint(a, err), secret) {
			t.Errorf("%s prints as %v, %v", url, a, err)
		}
	}
}

func TestMetricsAreServed(t *testing.T) {
	var m Metrics
	m.count(reports, 40)
	m.CountCase("loop")
	url, stop, err := m.Serve(":0")
	check(err)
	defer stop()
	response := must(http.Get(url))
	defer response.Body.Close()
	page := string(must(io.ReadAll(response.Body)))
	for _, want := range []string{`blowup_message_bytes_total{stream="reports"} 40`, `blowup_cases_total{outcome="loop"} 1`} {
		if !strings.Contains(page, want) || !strings.HasPrefix(url, "http://127.0.0.1:") {
			t.Errorf("%s lacks %s", url, want)
		}
	}
}
