package parse

import (
	"context"
	"slices"

	"github.com/blowup/blowup/internal/algebra/num"
	"github.com/blowup/blowup/internal/algebra/work"
)

var (
	relations = []string{"=", "!=", "<", "<=", ">", ">=", "|"}
	keywords  = slices.Concat(functions, []string{"mod", "and", "or", "not"})
)

// A Condition is a statement about integer parameters, such as
// "2 <= a < b and gcd(a, b) = 1" or "1/a + 1/b > 1/2". It is decided exactly.
type Condition struct {
	text string
	root *node
}

// NewCondition reads a condition on the named parameters. The error is an *Error.
func NewCondition(parameters []string, text string) (c *Condition, err error) {
	defer catch(text, &err)
	p := newParser(text, nil, parameters, keywords)
	p.inBrackets = p.disjunction
	clauses := []*node{statement(p.disjunction())}
	for p.take(",") {
		clauses = append(clauses, statement(p.disjunction()))
	}
	return &Condition{text, p.whole(join(andNode, clauses))}, nil
}

// Holds decides the condition for values of its parameters. The error is an *Error.
func (c *Condition) Holds(values []num.Int) (holds bool, err error) {
	defer catch(c.text, &err)
	calculate(values, func(calc *calculator) { holds = calc.holds(c.root) })
	return holds, nil
}

// Integer evaluates an expression in the named parameters, such as 2^61 - 1.
// The error is an *Error.
func Integer(parameters []string, values []num.Int, text string) (n num.Int, err error) {
	defer catch(text, &err)
	p := newParser(text, nil, parameters, nil)
	root := p.whole(p.sum())
	calculate(values, func(calc *calculator) { n = calc.integerValue(root, "the value") })
	return n, nil
}

func calculate(values []num.Int, f func(*calculator)) {
	calc := calculator{values, work.New(context.Background(), maxWork)}
	if work.Guard(func() { f(&calc) }) != nil {
		fail(0, "the arithmetic takes too long")
	}
}

// statement returns n, which must be true or false rather than a number.
func statement(n *node) *node {
	if n.kind < comparisonNode && n.function != "isprime" {
		fail(n.offset, "expected a comparison, such as a < b")
	}
	return n
}

func (p *parser) connected(kind nodeKind, keyword string, operand func() *node) *node {
	args := []*node{operand()}
	for p.take(keyword) {
		statement(args[0])
		args = append(args, statement(operand()))
	}
	return join(kind, args)
}

func (p *parser) disjunction() *node { return p.connected(orNode, "or", p.conjunction) }

func (p *parser) conjunction() *node { return p.connected(andNode, "and", p.negation) }

func (p *parser) negation() *node {
	offset, negated := p.offset(), false
	for p.take("not") {
		negated = !negated
	}
	sides := []*node{p.sum()}
	for p.at(relations...) {
		op := p.advance()
		if (op == "=" || op == "!=") && p.atResidue() {
			fail(p.offset(), "a = 1 mod n can mean a congruence or a = (1 mod n): write n | a - 1, or use brackets")
		}
		side := p.sum()
		side.op = op
		sides = append(sides, side)
	}
	n := join(comparisonNode, sides)
	if negated {
		return branch(notNode, offset, statement(n))
	}
	return n
}

// atResidue reports whether a number and "mod" come next, as on the right of a congruence.
func (p *parser) atResidue() bool {
	next := p.tokens
	if p.at("+", "-") {
		next = next[1:]
	}
	return next[0].kind == numberToken && next[1].kind == symbolToken && next[1].text == "mod"
}

func (c *calculator) holds(n *node) bool {
	switch n.kind {
	case notNode:
		return !c.holds(n.args[0])
	case orNode:
		return slices.ContainsFunc(n.args, c.holds)
	case andNode:
		return !slices.ContainsFunc(n.args, func(arg *node) bool { return !c.holds(arg) })
	case comparisonNode:
		a := c.value(n.args[0])
		for _, side := range n.args[1:] {
			b := c.value(side)
			if c.spendOn(a, b); !related(a, side, b) {
				return false
			}
			a = b
		}
		return true
	default:
		return !c.value(n).num.IsZero()
	}
}

// related reports whether a stands in the relation side.op to b, the value of side.
func related(a fraction, side *node, b fraction) bool {
	switch order := a.cmp(b); side.op {
	case "=":
		return order == 0
	case "!=":
		return order != 0
	case "<":
		return order < 0
	case "<=":
		return order <= 0
	case ">":
		return order > 0
	case ">=":
		return order >= 0
	}
	x, y := asInteger(side, a, "each side of |"), asInteger(side, b, "each side of |")
	return y.IsZero() || !x.IsZero() && x.Divides(y)
}
