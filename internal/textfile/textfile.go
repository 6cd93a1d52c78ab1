// Package textfile reads text files however an editor or a spreadsheet saved them.
package textfile

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// MaxLineBytes is the most that is kept of one line.
const MaxLineBytes = 4 << 20

// A Line is one line of a file, in UTF-8 and without its ending.
type Line struct {
	Number  int // from 1
	Text    string
	TooLong bool // Text is only the first MaxLineBytes
	Legacy  bool // the line was not Unicode, and was read as Windows-1252
}

// A Reader yields the lines of a file in UTF-8, UTF-16 or UTF-32, with or without a
// byte-order mark, whose lines end in LF, CRLF or CR.
type Reader struct {
	in      *bufio.Reader
	number  int
	afterCR bool
	buffer  []byte
	err     error
}

// NewReader detects the encoding. It refuses the binary files that are often
// mistaken for text.
func NewReader(r io.Reader) (*Reader, error) {
	in := bufio.NewReaderSize(r, 64<<10)
	if _, err := in.Peek(4); err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	head, _ := in.Peek(min(in.Buffered(), 64))
	for _, format := range []struct{ magic, cause string }{
		{"PK\x03\x04", "a spreadsheet or a ZIP archive: save it as CSV"},
		{"\xd0\xcf\x11\xe0", "an Excel workbook: save it as CSV"},
		{"\x1f\x8b", "compressed: unpack it first"},
		{"PAR1\x15", "a Parquet table: export it as CSV or JSON Lines"},
		{`{\rtf`, "rich text: save it as plain text"},
		{"%PDF-", "a PDF document"},
	} {
		if bytes.HasPrefix(head, []byte(format.magic)) {
			return nil, errors.New("the file is " + format.cause)
		}
	}
	if wide := wideEncoding(string(head)); wide != nil {
		in = bufio.NewReaderSize(wide.NewDecoder().Reader(in), 64<<10)
	}
	return &Reader{in: in}, nil
}

// wideEncoding recognises UTF-16 and UTF-32 by a mark, or by the zero bytes of ASCII characters.
func wideEncoding(head string) encoding.Encoding {
	switch zero := strings.IndexByte(head, 0); {
	case strings.HasPrefix(head, "\x00\x00"):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case len(head) >= 4 && head[2:4] == "\x00\x00":
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case strings.HasPrefix(head, "\xff\xfe"):
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case strings.HasPrefix(head, "\xfe\xff"):
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	case zero < 0 || 4*strings.Count(head, "\x00") < len(head):
		return nil
	case zero%2 == 1:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	}
	return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
}

// Next returns the next line, or false at the end of the file or after an error.
func (r *Reader) Next() (Line, bool) {
	raw, ok := r.readLine()
	if !ok {
		return Line{}, false
	}
	r.number++
	line := Line{Number: r.number, TooLong: len(raw) > MaxLineBytes}
	// Files that were joined end to end have marks inside, and DOS ended a file with Ctrl-Z.
	raw = bytes.TrimSuffix(bytes.TrimPrefix(raw, []byte("\ufeff")), []byte{0x1a})
	switch {
	case bytes.HasPrefix(raw, []byte("```")):
		raw = nil // the fence around text that was copied from Markdown
	case line.TooLong:
		raw = bytes.ToValidUTF8(raw[:min(len(raw), MaxLineBytes)], nil)
	case !utf8.Valid(raw):
		raw, _ = charmap.Windows1252.NewDecoder().Bytes(raw) // every byte has a meaning
		line.Legacy = true
	}
	line.Text = string(raw)
	return line, true
}

// readLine returns at most one byte more than MaxLineBytes of the next line.
func (r *Reader) readLine() ([]byte, bool) {
	r.buffer = r.buffer[:0]
	for r.err == nil {
		if _, r.err = r.in.Peek(1); r.err != nil {
			return r.buffer, len(r.buffer) > 0 && errors.Is(r.err, io.EOF)
		}
		chunk, _ := r.in.Peek(r.in.Buffered())
		end := bytes.IndexAny(chunk, "\r\n")
		wasCR := r.afterCR
		r.afterCR = end >= 0 && chunk[end] == '\r'
		used := end + 1
		if end < 0 {
			end, used = len(chunk), len(chunk)
		}
		r.buffer = append(r.buffer, chunk[:min(end, MaxLineBytes+1-len(r.buffer))]...)
		secondHalf := wasCR && chunk[0] == '\n'
		_, _ = r.in.Discard(used) // these bytes are buffered
		if used > end && !secondHalf {
			return r.buffer, true
		}
	}
	return nil, false
}

// Err returns the error that ended the reading, if it was not the end of the file.
func (r *Reader) Err() error {
	if errors.Is(r.err, io.EOF) {
		return nil
	}
	return r.err
}

// Copy writes the text of r to w in UTF-8, with LF after every line.
func Copy(w io.Writer, r io.Reader) error {
	lines, err := NewReader(r)
	if err != nil {
		return err
	}
	for line, ok := lines.Next(); ok; line, ok = lines.Next() {
		if _, err := io.WriteString(w, line.Text+"\n"); err != nil {
			return err
		}
	}
	return lines.Err()
}
