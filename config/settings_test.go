package config

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/spf13/pflag"
)

func applied(t *testing.T, file string, args ...string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "settings.yaml")
	if err := os.WriteFile(path, []byte(file), 0o600); err != nil {
		t.Fatal(err)
	}
	t.Setenv("BLOWUP_CONFIG", path)
	flags := pflag.NewFlagSet("test", pflag.ContinueOnError)
	workers, wait, ring := flags.Int("workers", 1, ""), flags.Duration("ack-wait", 0, ""), flags.String("ring", "Q", "")
	names := []string{"workers", "ack-wait", "nats"}
	if err := flags.Parse(args); err != nil {
		t.Fatal(err)
	}
	s, err := LoadSettings("", names)
	if err == nil {
		err = s.Apply(flags, names)
	}
	if err != nil {
		return err.Error()
	}
	return fmt.Sprint(*workers, " ", *wait, " ", *ring)
}

func TestSettings(t *testing.T) {
	check := func(got, want string) {
		t.Helper()
		if !strings.HasSuffix(got, want) {
			t.Errorf("got %s, want %s", got, want)
		}
	}
	const file = "Workers: 2\nack_wait: 3s\nnats: for another command\n"
	check(applied(t, ""), "1 0s Q")
	check(applied(t, file), "2 3s Q")
	check(applied(t, "workers: 2.9"), "settings.yaml: workers is not a valid int")
	check(applied(t, "wrokers: 2"), `line 1, column 1: unknown key "wrokers": did you mean workers?`)
	t.Setenv("BLOWUP_ACK_WAIT", "5s")
	t.Setenv("BLOWUP_WORKERS", "4")
	t.Setenv("BLOWUP_RING", "Z") // not a setting
	check(applied(t, file), "4 5s Q")
	check(applied(t, file, "--workers", "1"), "1 5s Q")
	t.Setenv("BLOWUP_WORKERS", "many")
	check(applied(t, file), "BLOWUP_WORKERS is not a valid int")
}

func TestOnlyTheDefaultSettingsFileMayBeMissing(t *testing.T) {
	t.Setenv("BLOWUP_CONFIG", "")
	t.Setenv("XDG_CONFIG_HOME", t.TempDir())
	if _, err := LoadSettings("", nil); err != nil {
		t.Error(err)
	}
	if _, err := LoadSettings(filepath.Join(t.TempDir(), "none.yaml"), nil); err == nil {
		t.Error("a missing file was accepted")
	}
}
