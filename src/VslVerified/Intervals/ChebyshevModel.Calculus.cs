namespace VslVerified.Intervals;

// Values, ranges, integrals and derivatives of a model.
internal readonly partial struct ChebyshevModel
{
    /// <summary>
    /// The value at s in [−1, 1], by Clenshaw's recurrence. A rounding error in step k acts as a change of c[k], so the
    /// total is at most the sum of those errors.
    /// </summary>
    public Interval At(double s)
    {
        double next = 0, afterNext = 0, rounded = 0;
        for (int k = terms.Length - 1; k >= 0; k--)
        {
            double difference = terms[k] - afterNext;
            afterNext = next;
            next = Math.FusedMultiplyAdd(k == 0 ? s : 2 * s, afterNext, difference);
            rounded += Math.Abs(difference) + Math.Abs(next);
        }

        return terms.Length == 1 ? Range : Interval.Around(next, Inflate(Radius + (Rounding.Unit * rounded)));
    }

    /// <summary>
    /// The values on a part of [−1, 1] of width h. With |p″| ≤ M, p is within Mh²/8 of its chord, and it is monotone if
    /// its ends differ by Mh²/2 or more. Markov's inequality gives |T_k″| ≤ k²(k² − 1)/3.
    /// </summary>
    public Interval On(Interval part)
    {
        Interval first = At(part.Lo);
        Interval last = part.Hi == part.Lo ? first : At(part.Hi);
        Interval ends = Interval.Hull(first, last);
        double curvature = 0;
        for (int k = 2; k < terms.Length; k++)
            curvature += Math.Abs(terms[k]) * (k * k * ((k * k) - 1) / 3);
        double bend = Inflate(curvature * part.Width * part.Width);
        bool monotone = (last - first).Abs().Lo >= bend / 2;
        return (monotone ? ends : ends + Interval.Around(0, bend / 8)).Within(Range);
    }

    /// <summary>True only if every value on [−1, 1] lies within the bounds.</summary>
    public bool StaysWithin(Interval bounds)
    {
        int budget = 200;
        return StaysWithin(bounds, new Interval(-1, 1), ref budget);
    }

    /// <summary>The same function on a part of [−1, 1], stretched to the whole of it.</summary>
    public ChebyshevModel Restrict(Interval part)
    {
        ChebyshevModel s = Line(part.Lo, part.Hi);
        ChebyshevModel twice = s + s;
        ChebyshevModel next = From(0), afterNext = next;
        for (int k = terms.Length - 1; k >= 0; k--)
        {
            ChebyshevModel current = ((k == 0 ? s : twice) * next) - afterNext + From(terms[k]);
            afterNext = next;
            next = current;
        }

        return new(next.terms, Rounding.AddUp(next.Radius, Radius));
    }

    /// <summary>The integral from −1 to s. Its coefficient of T_k is (c[k−1] − c[k+1])/(2k), with c[0] counted twice.</summary>
    public ChebyshevModel Integral()
    {
        Span<Interval> result = stackalloc Interval[terms.Length + 1];
        for (int k = terms.Length; k > 0; k--)
        {
            Interval before = k == 1 ? 2 * terms[0] : terms[k - 1];
            result[k] = (before - (k + 1 < terms.Length ? terms[k + 1] : 0)) / (2 * k);
            result[0] += k % 2 == 0 ? -result[k] : result[k];
        }

        return FromIntervals(result, 2 * Radius);
    }

    /// <summary>The derivative of an exact polynomial. With a radius, the function need not have one.</summary>
    public ChebyshevModel Derivative()
    {
        if (Radius != 0)
            return From(Interval.Undefined);
        Span<Interval> result = stackalloc Interval[terms.Length + 1];
        for (int k = terms.Length - 1; k > 0; k--)
            result[k - 1] = result[k + 1] + (2 * k * (Interval)terms[k]);
        result[0] *= 0.5;
        return FromIntervals(result, 0);
    }

    private bool StaysWithin(Interval bounds, Interval part, ref int budget)
    {
        Interval values = On(part);
        if (bounds.Lo <= values.Lo && values.Hi <= bounds.Hi)
            return true;
        return --budget > 0 && part.Width > 1e-6
            && StaysWithin(bounds, new Interval(part.Lo, part.Midpoint), ref budget)
            && StaysWithin(bounds, new Interval(part.Midpoint, part.Hi), ref budget);
    }
}
