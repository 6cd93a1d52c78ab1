package intfactor

import (
	"math/big"

	"github.com/blowup/blowup/internal/algebra/work"
)

func provePrime(_ *work.Budget, _ *big.Int) bool {
	work.Stop(work.Size, "a prime is too large to prove")
	return false
}
