namespace VslVerified.Conformance;

/// <summary>
/// Tells whether a solution is off because of the jumps of the road. The exact solution holds each jump still and sharp. A sound
/// scheme may smear it, or move it as the entropy solution would, and that changes the flow on the whole road. Its error is then
/// largest beside a jump, whereas that of a wrong law is as large elsewhere.
/// </summary>
internal sealed class JumpErrors(Places places, double step)
{
    /// <summary>The error beside a jump stands out if it is this many times the largest elsewhere.</summary>
    private const double Contrast = 1.1;

    private readonly double reach = Math.Clamp(4 * step, places.Length.Hi / 50, places.Length.Hi / 25);
    private Extremes density;
    private Extremes control;
    private long rowsOnJumps;

    public bool Explains(bool isDensityOff) => density.StandsOut || (!isDensityOff && control.StandsOut);

    public string[] Notes(bool areCells)
    {
        string rows = rowsOnJumps == 1 ? "1 row" : FormattableString.Invariant($"{rowsOnJumps} rows");
        string note = areCells
            ? $"In {rows} the cell has a jump inside, so u is not judged there."
            : $"In {rows} x is on a jump, so rho may be anywhere between its two sides there, and u is not judged.";
        return rowsOnJumps == 0 ? [] : [note];
    }

    public void Add(in Match match, double densityError, double controlError)
    {
        if (!places.HasJumps)
            return;
        rowsOnJumps += match.Place.HoldsJump ? 1 : 0;

        // No value outside the two sides of a jump is due to the jump, before any step is taken.
        bool isWrongFromStart = match.Sample.Time.Value == 0 && match.Place.BeforeJump is not null;
        bool isBeside = match.Place.HoldsJump || places.DistanceToJump(match.Sample.Position.Value) <= reach;
        density.Add(isBeside && !isWrongFromStart, densityError);
        control.Add(isBeside, controlError);
    }

    private struct Extremes
    {
        private double beside;
        private double elsewhere;

        public readonly bool StandsOut => beside > Contrast * elsewhere;

        public void Add(bool isBeside, double error)
        {
            ref double largest = ref isBeside ? ref beside : ref elsewhere;
            largest = double.MaxNumber(largest, Math.Abs(error));
        }
    }
}
