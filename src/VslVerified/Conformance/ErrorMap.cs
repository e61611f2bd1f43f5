namespace VslVerified.Conformance;

/// <summary>Where the error lies, in at most 64 × 64 bins of time and position. It is for plots, and is no bound.</summary>
internal sealed class ErrorMap
{
    public const int MaxBins = 64;

    private readonly double[] density;
    private readonly double[] control;

    public ErrorMap(Survey survey)
    {
        Times = new Bins(survey.Times);
        Positions = new Bins(survey.Positions);
        density = [.. Enumerable.Repeat(double.NaN, Times.Count * Positions.Count)];
        control = [.. density];
    }

    public Bins Times { get; }

    public Bins Positions { get; }

    /// <summary>The error of ρ, given less exact, that is largest in size in a bin. NaN for a bin with no row.</summary>
    public double Density(int time, int position) => density[(time * Positions.Count) + position];

    /// <summary>The same for u.</summary>
    public double Control(int time, int position) => control[(time * Positions.Count) + position];

    public void Add(in Match match, double densityError, double controlError)
    {
        int bin = (Times.Of(match.Sample.Time.Value, match.TimeIndex) * Positions.Count)
            + Positions.Of(match.Sample.Position.Value, match.PositionIndex);
        density[bin] = double.MaxMagnitudeNumber(density[bin], densityError);
        control[bin] = double.MaxMagnitudeNumber(control[bin], controlError);
    }

    /// <summary>One bin for each value of an axis that has few, and equal bins otherwise.</summary>
    internal sealed class Bins(Axis axis)
    {
        private readonly double[]? few = axis.Values is { Length: <= MaxBins } values ? values : null;

        public int Count => few?.Length ?? MaxBins;

        public double Centre(int bin) => few?[bin] ?? (axis.Min + ((bin + 0.5) / MaxBins * (axis.Max - axis.Min)));

        public int Of(double value, int index) =>
            Math.Clamp(few is not null ? index : (int)((value - axis.Min) / (axis.Max - axis.Min) * MaxBins), 0, Count - 1);
    }
}
