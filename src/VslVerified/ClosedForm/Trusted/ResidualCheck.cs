using VslVerified.Intervals;

namespace VslVerified.ClosedForm;

/// <summary>
/// Checks a claim about one window. The claim is a positive polynomial B(s) on [−1, 1], which defines the path
/// ỹ(s) = from + c·∫B, where c makes it end at <c>to</c>, and a witness track. The check encloses Φ(ỹ)/B.
/// </summary>
/// <remarks>
/// One side is the cover: N/D ≥ ±B everywhere, so Φ ≥ B for a minimum and Φ ≤ B for a maximum. The other side is the
/// value at the witness, which the extremum cannot be worse than.
/// </remarks>
internal sealed class ResidualCheck
{
    private readonly ScalarLoop loop;
    private readonly double from;
    private readonly double to;
    private readonly ChebyshevModel speed;
    private readonly ChebyshevModel progress;
    private readonly Interval stretch;
    private readonly Anchor? witness;

    public ResidualCheck(ScalarLoop loop, double from, double to, ReadOnlySpan<double> claimedSpeed, Track track)
    {
        (this.loop, this.from, this.to, speed) = (loop, from, to, ChebyshevModel.Polynomial(claimedSpeed));
        ChebyshevModel integral = speed.Integral(), level = loop.Orientation > 0 ? speed : -speed;
        stretch = ((Interval)to - from) / integral.At(1);
        progress = ChebyshevModel.From(from) + (ChebyshevModel.From(stretch) * integral);
        if (from >= 0 && stretch.Lo > 0 && speed.StaysWithin(new(double.Epsilon, double.MaxValue)))
            witness = Anchor.On(loop, new Slice(loop, progress, level, new(-1, 1)), track);
        Margin = witness is null ? Interval.Undefined : (witness.Slack / (witness.Denominator * speed)).Range;
    }

    /// <summary>Contains (N/D ∓ B)/B along the witness. The cover cannot succeed unless this is non-negative.</summary>
    public Interval Margin { get; }

    /// <summary>The proved window, if a proof is found within the budget, and how the search went.</summary>
    public (Window? Window, bool Refuted, long Work) Prove(Interval startTime, Cell[] roots, TrackFinder finder, long budget)
    {
        if (witness is null || !(Margin.Hi is >= 0 and < 0.5))
            return (null, false, 0);
        var cover = new RoadCover(loop, witness, finder, budget);
        Interval ratio = 1 + (loop.Orientation * new Interval(0, Margin.Hi));
        Window? window = cover.Proves(roots) ? new Window(new(from, to), progress, speed, ratio, stretch, startTime) : null;
        return (window, cover.Refuted, cover.Work);
    }
}
