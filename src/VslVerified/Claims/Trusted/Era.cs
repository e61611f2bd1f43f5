using VslVerified.ClosedForm;
using VslVerified.Intervals;

namespace VslVerified.Claims.Trusted;

/// <summary>
/// A range of times, which may end at infinity, with the state enclosed on it. Halves are made on demand and kept.
/// </summary>
/// <param name="time">The range.</param>
/// <param name="during">Encloses the state.</param>
/// <param name="scale">Where to cut an endless range that starts at 0.</param>
internal sealed class Era<T>(Interval time, Func<Interval, T> during, double scale)
{
    private (Era<T>, Era<T>)? halves;

    public Interval Time => time;

    public T State { get; } = during(time);

    public double Cut => double.IsFinite(time.Hi) ? time.Midpoint : Math.Max(2 * time.Lo, scale);

    public bool CanSplit => time.Lo < 1e200 && time.Width > 1e-14 * Math.Max(time.Lo, 1e-3 * scale);

    public (Era<T> Early, Era<T> Late) Halves =>
        halves ??= (new(new(time.Lo, Cut), during, scale), new(new(Cut, time.Hi), during, scale));

    public Era<T> Centre => field ??= new(Cut, during, scale);
}

/// <summary>A box in time and space.</summary>
internal readonly record struct Patch<T>(Era<T> Era, Cell Cell)
{
    public bool IsAtInlet => Cell.Piece == 0 && Cell.Part.Lo == 0;

    /// <summary>
    /// Cuts the side to which an enclosure owes more of its width, given the enclosure at the cell's centre alone.
    /// </summary>
    public (Patch<T>, Patch<T>)? Halves(Interval whole, Interval line)
    {
        bool byTime = !line.IsFinite ? Era.CanSplit : !Cell.CanSplit || (Era.CanSplit && line.Width > 0.5 * whole.Width);
        return byTime ? (Era.CanSplit ? (new(Era.Halves.Early, Cell), new(Era.Halves.Late, Cell)) : null)
            : Cell.CanSplit ? (new(Era, Cell.Halves.Left), new(Era, Cell.Halves.Right)) : null;
    }
}
