using VslVerified.Intervals;

namespace VslVerified.Claims.Trusted;

/// <summary>Two enclosures of one quantity during the times of a box.</summary>
/// <param name="OnBox">On the whole stretch.</param>
/// <param name="AtCentre">At the stretch's central position.</param>
internal readonly record struct StretchBounds(Interval OnBox, Interval AtCentre);

/// <summary>A range of times on a stretch of road.</summary>
internal readonly record struct SpaceTimeBox<TState>(TimeRange<TState> Times, Stretch Stretch)
{
    /// <summary>Two boxes that cover this one, whichever side the search prefers. Null if neither can be halved.</summary>
    public (SpaceTimeBox<TState>, SpaceTimeBox<TState>)? Halves(IProofSearch search, StretchBounds bounds)
    {
        bool prefersTime = search.HalvesTime(bounds.OnBox.Width, bounds.AtCentre.Width);
        if (Times.CanHalve && (prefersTime || !Stretch.CanHalve))
            return (new(Times.Halves.Early, Stretch), new(Times.Halves.Late, Stretch));
        if (!Stretch.CanHalve)
            return null;
        (Stretch left, Stretch right) = Stretch.Halve();
        return (new(Times, left), new(Times, right));
    }
}
