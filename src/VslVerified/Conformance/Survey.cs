using System.Runtime.InteropServices;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Conformance;

/// <summary>A first pass over a solution: its times and positions, its digits, and the rows that cannot be compared.</summary>
internal sealed class Survey
{
    /// <summary>As a share of L. A sum of many steps misses the end of the road by about this much.</summary>
    public const double EndSlack = 1e-12;

    /// <summary>The same for a sum in single precision.</summary>
    public const double SingleSlack = 4e-6;

    private readonly Interval length;
    private readonly Tally movedToEnd = new();

    public Survey(Scenario scenario, IEnumerable<Sample> samples)
    {
        length = scenario.Length.Enclose();
        foreach (List<Sample> block in ReadAhead.Blocks(samples))
        {
            foreach (ref readonly Sample row in CollectionsMarshal.AsSpan(block))
                Add(row);
        }

        Times.Close();
        Positions.Close();
    }

    public long Rows { get; private set; }

    /// <summary>The rows that <see cref="Admit"/> lets through.</summary>
    public long Usable { get; private set; }

    public Tally NotFinite { get; } = new();

    public Tally OffRoad { get; } = new();

    public string[] Notes => movedToEnd.Count == 0
        ? []
        : [movedToEnd.Describe("x is off the road by the rounding of single precision") + ". It counts as the end."];

    public Axis Times { get; } = new();

    public Axis Positions { get; } = new();

    public Precision DensityPrecision { get; private set; } = Precision.None;

    public Precision ControlPrecision { get; private set; } = Precision.None;

    /// <summary>The number of positions. Where they are too many to list, it is taken to be the same at each time.</summary>
    public long PositionCount => Positions.Values?.Length ?? (Usable / (Times.Values?.Length ?? 1));

    /// <summary>The mean distance between neighbouring positions, or 0 for a single one.</summary>
    public Rational Spacing =>
        PositionCount > 1 ? (Rational.FromDouble(Positions.Max) - Rational.FromDouble(Positions.Min)) / (PositionCount - 1) : 0;

    /// <summary>
    /// The position of a row, moved to an end of the road if it misses that by rounding alone. NaN if the row cannot be compared.
    /// </summary>
    public double Admit(in Sample row)
    {
        double x = row.Position.Value;
        if (!IsFinite(row) || row.Time.Value < 0)
            return double.NaN;
        return x >= 0 && x <= length.Hi ? x : MovedToEnd(row.Position);
    }

    private static bool IsFinite(in Sample row) => row.Time.IsFinite && row.Position.IsFinite && row.Density.IsFinite;

    private void Add(in Sample row)
    {
        Rows++;
        double x = Admit(row);
        if (double.IsNaN(x))
        {
            (IsFinite(row) ? OffRoad : NotFinite).Add(row);
            return;
        }

        Usable++;
        if (Math.Abs(x - row.Position.Value) > EndSlack * length.Hi)
            movedToEnd.Add(row);
        Times.Add(row.Time);
        Positions.Add(row.Position with { Value = x });
        DensityPrecision = DensityPrecision.Or(row.Density.Precision);
        ControlPrecision = ControlPrecision.Or(row.Control?.Precision ?? Precision.None);
    }

    private double MovedToEnd(Reading x)
    {
        double end = x.Value < 0 ? 0 : length.Hi;
        double slack = x.IsSingle || IsLengthAsSingle(x.Value) ? SingleSlack : EndSlack;
        return Math.Abs(x.Value - end) <= slack * length.Hi ? end : double.NaN;
    }

    private bool IsLengthAsSingle(double x) => (float)length.Hi > length.Hi && (float)x == (float)length.Hi;
}

/// <summary>Counts the rows that have some fault, and keeps the first.</summary>
internal sealed class Tally
{
    public long Count { get; private set; }

    public Sample First { get; private set; }

    public void Add(in Sample sample) => First = Count++ == 0 ? sample : First;

    public string Describe(string fault) => Count == 1
        ? $"{fault} at {First.Where}"
        : FormattableString.Invariant($"{fault} in {Count} rows, first at {First.Where}");
}
