package tables

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"

	"github.com/blowup/blowup/schema"
)

// A temporary name starts with a dot, since readers of whole folders skip such files.
const (
	partFormat      = "part-%06d.parquet"
	temporaryFormat = ".part-%06d.tmp"
)

func partPath(dir string, t schema.Table, format string, part int) string {
	return filepath.Join(dir, string(t), fmt.Sprintf(format, part))
}

// listParts returns, in order, the numbers of a table's files whose names have the given format.
func listParts(dir string, t schema.Table, format string) ([]int, error) {
	entries, err := os.ReadDir(filepath.Join(dir, string(t)))
	var parts []int
	for _, e := range entries {
		digits := strings.TrimFunc(e.Name(), func(r rune) bool { return r < '0' || r > '9' })
		if n, err := strconv.Atoi(digits); err == nil && e.Name() == fmt.Sprintf(format, n) {
			parts = append(parts, n)
		}
	}
	slices.Sort(parts)
	return parts, err
}

// removeUncommitted deletes what a crash left of a table's parts, given those that exist.
func removeUncommitted(dir string, t schema.Table, committed []int) error {
	for _, format := range []string{temporaryFormat, partFormat} {
		parts, err := listParts(dir, t, format)
		if err != nil {
			return err
		}
		for _, n := range parts {
			if _, ok := slices.BinarySearch(committed, n); ok && format == partFormat {
				continue
			}
			if err := os.Remove(partPath(dir, t, format, n)); err != nil {
				return err
			}
		}
	}
	return syncFolder(filepath.Join(dir, string(t)))
}

// syncFolder makes the names in a folder durable. Windows has no such call.
func syncFolder(path string) error {
	if runtime.GOOS == "windows" {
		return nil
	}
	f, err := os.Open(path)
	if err != nil {
		return err
	}
	return errors.Join(f.Sync(), f.Close())
}
