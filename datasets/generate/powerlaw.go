package generate

import "math"

// powerLaw has a density proportional to x^-exponent between low and high.
type powerLaw struct{ low, high, exponent float64 }

// quantile returns the value below which the given share lies.
func (p powerLaw) quantile(share float64) float64 {
	span, power := math.Log(p.high/p.low), 1-p.exponent
	if power == 0 {
		return p.low * math.Exp(share*span)
	}
	return min(p.high, p.low*math.Exp(math.Log1p(share*math.Expm1(power*span))/power))
}

func (p powerLaw) mean() float64 {
	span := math.Log(p.high / p.low)
	integral := func(power float64) float64 {
		if power*span == 0 {
			return 1
		}
		return math.Expm1(power*span) / (power * span)
	}
	return p.low * integral(2-p.exponent) / integral(1-p.exponent)
}

// withMean raises the lower end, by bisection, until the mean is the one given.
func (p powerLaw) withMean(mean float64) powerLaw {
	below, above := p.low, p.high
	for range 60 {
		if p.low = (below + above) / 2; p.mean() < mean {
			below = p.low
		} else {
			above = p.low
		}
	}
	return p
}

// rounder rounds a run of numbers up or down so that their sum is kept.
type rounder struct{ owed float64 }

func (r *rounder) round(x float64) int32 {
	whole := min(math.Floor(x+r.owed), math.Ceil(x))
	r.owed += x - whole
	return int32(whole)
}
