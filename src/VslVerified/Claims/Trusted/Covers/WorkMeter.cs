namespace VslVerified.Claims.Trusted;

/// <summary>
/// Counts the work done on one scenario. Whatever evaluates a formula charges for its size, so a budget lasts about as long
/// for a long formula as for a short one. A unit is one interval addition. No verdict rests on the count.
/// </summary>
internal sealed class WorkMeter
{
    public long Spent { get; private set; }

    public void Charge(long units) => Spent += units;

    /// <summary>A budget of this many units from now on.</summary>
    public Budget Allow(long units) => new(this, Spent + units);
}
