package stages

import "github.com/blowup/blowup/schema"

// BeforeStep makes all workers of the process call f before each step.
func BeforeStep(f func(schema.Step)) { beforeStep = f }
