namespace VslVerified.Formulas;

/// <summary>What is shown about the two sides of a knot. Each kind promises less than the one before it.</summary>
internal enum Join
{
    /// <summary>The values are equal, and so are the slopes.</summary>
    Smooth,

    /// <summary>The values are equal. The slopes differ, or are not shown to be equal.</summary>
    Corner,

    /// <summary>The values agree to within rounding, but are not shown to be equal.</summary>
    Close,

    /// <summary>The values differ, or one side has no finite value at the knot.</summary>
    Jump,
}

/// <summary>A range on which a function is given by one formula without conditions.</summary>
/// <param name="From">The start of the range.</param>
/// <param name="To">The end of the range, which is certainly beyond the start, though their bounds may overlap.</param>
/// <param name="Formula">Equals the function strictly between the two knots, and its one-sided limits at them.</param>
/// <param name="Join">How it meets the part before it. The first part has <see cref="Join.Smooth"/>.</param>
internal sealed record SmoothPart(Knot From, Knot To, Formula Formula, Join Join);
