using VslVerified.Intervals;
using VslVerified.Riemann;

namespace VslVerified.Conformance;

/// <summary>The errors of someone else's solution of a Riemann problem. Each interval contains the true value.</summary>
internal sealed class RiemannErrors
{
    private const int MaxTimes = 100_000;

    private readonly SortedDictionary<double, AtOneTime> times = [];
    private readonly RiemannSolution solution;
    private readonly Interval length;
    private readonly double shockWidth;

    /// <param name="solution">The exact solution.</param>
    /// <param name="samples">The rows. For cell averages they are read twice.</param>
    /// <param name="cellAverages">Whether a density is the mean over the cell with that centre.</param>
    /// <exception cref="DataException">The rows are no solution on this road.</exception>
    public RiemannErrors(RiemannSolution solution, IEnumerable<Sample> samples, bool cellAverages)
    {
        this.solution = solution;
        length = solution.Road.Length.Enclose();
        shockWidth = 1e-6 * solution.Road.LargestMaxDensity.Approximate();
        IEnumerable<Sample> rows = samples.Select(OnRoad);
        CellGrid? cells = cellAverages ? CellsOf(rows) : null;
        foreach (Sample row in rows)
            Add(row, cells);
        if (Rows == 0)
            throw NoRows();
    }

    public long Rows { get; private set; }

    /// <summary>The rows that cannot be told from a shock. Their error is the distance from the hull of its two sides.</summary>
    public long RowsOnShocks { get; private set; }

    /// <summary>The first row whose density is not a finite number. Such rows are in no norm.</summary>
    public Sample? Fault { get; private set; }

    /// <summary>The largest error of a row.</summary>
    public Interval Max { get; private set; }

    /// <summary>The mean absolute error at the time when that is largest. Cells count by their width.</summary>
    public Interval L1 => times.Values.Select(each => each.L1).Aggregate(Interval.Max);

    public double LastTime => times.Keys.Last();

    public Interval LastL1 => Last.L1;

    /// <summary>The mean spacing in x at the last time.</summary>
    public Interval Step => Last.Rows > 1 ? ((Interval)Last.Positions.Hi - Last.Positions.Lo) / (Last.Rows - 1) : length;

    /// <summary>Whether the rows of the last time are too few, or too close together, to speak for the road.</summary>
    public bool IsSparse => Last.Rows < 8 || Last.Positions.Width < 0.8 * length.Lo;

    private AtOneTime Last => times[LastTime];

    private static DataException NoRows() => new("there are no rows; give t, x and rho for each point");

    private CellGrid CellsOf(IEnumerable<Sample> rows)
    {
        var centres = new Axis();
        foreach (Sample row in rows)
            centres.Add(row.Position);
        centres.Close();
        if (centres.Values is not { } values)
            throw new DataException(FormattableString.Invariant($"there are more than {Axis.MaxValues} cells; use fewer"));
        return values.Length == 0 ? throw NoRows() : CellGrid.Of(centres, values.Length, length) ?? throw NoCells();
    }

    private static DataException NoCells() =>
        new("the positions are not the centres of cells that fill the road; print the centres, or leave out --cell-averages");

    private Sample OnRoad(Sample row)
    {
        if (!row.Time.IsFinite || row.Time.Value < 0)
            throw new DataException($"{row.Where}: the time must be a number from 0 on; check the columns");
        bool isOnRoad = row.Position.Value >= -1e-6 * length.Hi && row.Position.Value <= (1 + 1e-6) * length.Hi;
        return isOnRoad
            ? row
            : throw new DataException($"{row.Where}: the road runs from 0 to {solution.Road.Length}; check the units of x");
    }

    private void Add(Sample row, CellGrid? cells)
    {
        Rows++;
        if (!times.TryGetValue(row.Time.Value, out AtOneTime? sums))
            times[row.Time.Value] = sums = new AtOneTime { Positions = row.Position.Value };
        if (times.Count > MaxTimes)
            throw new DataException(FormattableString.Invariant($"there are more than {MaxTimes} times; pick one with --time"));
        Interval time = row.Time.Bounds;
        Interval weight = 1;
        Interval exact;
        if (cells is null)
        {
            exact = solution.Over(time, row.Position.Bounds).Density;
        }
        else
        {
            (Interval from, Interval to, weight) = cells.Around(row.Position.Value) ?? throw NoCells();
            exact = solution.MeanOver(time, from, to);
        }

        Interval error = ErrorOf(row, exact, mayBeOnShock: cells is null);
        Max = Interval.Max(Max, error);
        sums.Rows++;
        sums.Positions = Interval.Hull(sums.Positions, row.Position.Value);
        sums.Weight += weight;
        sums.Error += weight * error;
    }

    private Interval ErrorOf(Sample row, Interval exact, bool mayBeOnShock)
    {
        if (!row.Density.IsFinite)
        {
            Fault ??= row;
            return 0;
        }

        Interval given = row.Density.Bounds;
        if (!mayBeOnShock || exact.Width <= shockWidth)
            return exact.IsDefined ? (given - exact).Abs() : Interval.NonNegative;
        RowsOnShocks++;
        return Interval.Max(0, Interval.Max(exact.Lo - given, given - exact.Hi));
    }

    private sealed class AtOneTime
    {
        public long Rows { get; set; }

        public Interval Positions { get; set; }

        public Interval Weight { get; set; }

        public Interval Error { get; set; }

        public Interval L1 => Error / Weight;
    }
}
