using VslVerified.ClosedForm;

namespace VslVerified.Campaign;

/// <summary>One solution held against the peer's values.</summary>
/// <param name="Values">How many were compared.</param>
/// <param name="Outside">Those that lie outside their bounds.</param>
/// <param name="Width">The widest bound, as the tolerance measures it.</param>
internal sealed record Trial(int Values, string[] Outside, double Width)
{
    /// <summary>
    /// The peer's own rounding, relative. It is a twentieth of a double's last place, and matters where a bound is exact.
    /// </summary>
    private static readonly Rational Noise = Rational.Parse("1e-17");

    public static Trial Of(Scenario scenario, double tolerance, List<PeerPoint> expected)
    {
        Solution solution = Solution.Of(scenario, tolerance);
        (PeerPoint Peer, PointState Ours)[] pairs =
            [.. expected.Select(point => (point, solution.At(point.Time, point.Position)))];
        string[] outside = [.. pairs.SelectMany(pair => new (string Name, Interval Bounds, Rational Value)[]
            {
                ("rho", pair.Ours.Density, pair.Peer.Density), ("u", pair.Ours.Control, pair.Peer.Control),
                ("flow", pair.Ours.Flow, pair.Peer.Flow),
            }
            .Where(each => !Holds(each.Bounds, each.Value))
            .Select(each => $"{each.Name}({pair.Peer.Time}, {pair.Peer.Position}) = {each.Value} is outside {each.Bounds}"))];
        return new(
            3 * pairs.Length, outside,
            pairs.Max(pair => pair.Ours.Control.IsDefined ? solution.Width(pair.Ours) : double.PositiveInfinity));
    }

    /// <summary>An undefined result claims nothing. It counts as a missed tolerance.</summary>
    private static bool Holds(Interval bounds, Rational value) =>
        !bounds.IsDefined || bounds.Contains(value)
        || new[] { bounds.Lo, bounds.Hi }.Any(end => (Rational.FromDouble(end) - value).Abs() <= Noise * value.Abs());
}
