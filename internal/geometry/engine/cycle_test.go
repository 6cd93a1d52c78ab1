package engine_test

import (
	"reflect"
	"testing"

	"github.com/blowup/blowup/internal/geometry/engine"
	"github.com/blowup/blowup/internal/geometry/record"
)

func TestLoopsAreFoundAndVerified(t *testing.T) {
	problems := corpus(t, "paper")
	xyz := []string{"x", "y", "z"}
	for name, p := range map[string]record.Problem{
		"newest":     problems["loop-newest"],
		"unlabelled": problems["loop-unlabelled"],
		"over Z":     {Ring: "Z", Variables: xyz, Ideal: []string{"x^2-y^2*z^2"}, Strategy: record.Unlabelled},
		"shifted":    {Ring: "F5", Variables: xyz, Ideal: []string{"(x-1)^2-(y+2)^2*z^2"}, Strategy: record.Unlabelled},
		"irrational": {Ring: "Q", Ideal: []string{"x^2-y^2*z^2"}, Ambient: []string{"w^2-2"}, Strategy: record.Unlabelled},
	} {
		t.Run(name, func(t *testing.T) {
			limits := record.Limits{Charts: 3000}
			result, visits := walk(t, engine.New(), p, engine.Options{Limits: limits, Charts: true})
			if result.Outcome != record.Looped {
				t.Fatalf("%s: %s", result.Outcome, result.Reason)
			}
			mustVerify(t, p, result, visits)
			if plain, _ := walk(t, engine.New(), p, engine.Options{Limits: limits}); !reflect.DeepEqual(plain.Loop, result.Loop) {
				t.Errorf("without recording, the loop is\n%+v, not\n%+v", plain.Loop, result.Loop)
			}
		})
	}
}
