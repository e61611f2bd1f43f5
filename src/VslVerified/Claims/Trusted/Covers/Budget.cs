namespace VslVerified.Claims.Trusted;

/// <summary>A limit on the work of one task. A task that reaches it leaves its claim undecided, or its bound wide.</summary>
/// <param name="Meter">Counts the work.</param>
/// <param name="End">The count at which the task stops.</param>
internal readonly record struct Budget(WorkMeter Meter, long End)
{
    /// <summary>For one fact about the flux or the profile, one margin, or one search for a counterexample.</summary>
    public const long Small = 15_000_000;

    /// <summary>For (H1), for (19), or for a cover of all times.</summary>
    public const long Medium = 50_000_000;

    /// <summary>For u ≤ 1 at all times, or for one stage of a search for gains.</summary>
    public const long Large = 200_000_000;

    public bool IsSpent => Meter.Spent >= End;

    /// <summary>A budget for a step of the task: this many units, or what is left.</summary>
    public Budget Part(long units) => this with { End = Math.Min(End, Meter.Spent + units) };

    /// <summary>Charges for the bookkeeping of one box, and tells whether the task may go on.</summary>
    public bool TakeStep()
    {
        Meter.Charge(100);
        return !IsSpent;
    }
}
