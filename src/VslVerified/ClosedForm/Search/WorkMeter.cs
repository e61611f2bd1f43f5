using VslVerified.Model;

namespace VslVerified.ClosedForm;

/// <summary>
/// Counts the work of one solve, roughly in interval additions. Each charge grows with the formulas that it evaluates, so a solve
/// ends after a few seconds however long they are. Work is counted and not timed, so that results never depend on the machine.
/// </summary>
internal sealed class WorkMeter
{
    private const long FullBudget = 600_000_000;

    /// <summary>How many times more a formula costs on Taylor models than on intervals.</summary>
    private const long ModelFactor = 40;

    private readonly long profile;
    private readonly long flux;

    public WorkMeter(ScalarLoop loop, double share = 1)
    {
        profile = EvaluationCost.WhenHard(loop.InitialProfile.Pieces.Cost);
        if (loop is FreeInletLoop)
            flux = 20 + EvaluationCost.WhenHard(loop.InitialProfile.Sections.Max(section => section.Flux.Cost));
        Budget = (long)(share * FullBudget);
    }

    public long Budget { get; }

    public long Spent { get; private set; }

    public bool IsExhausted => Spent >= Budget;

    /// <summary>One place, in plain doubles.</summary>
    public void ChargePoint() => Spent += 20 + ((profile + flux) / 2);

    /// <summary>The slack on one box, whose road part is known.</summary>
    public void ChargeBox() => Spent += 30 + (3 * flux / 2);

    /// <summary>The profile on one part of the road.</summary>
    public void ChargeProfile() => Spent += 40 + (3 * profile / 2);

    /// <summary>The slack as a Taylor model.</summary>
    public void ChargeModel() => Spent += 1000 + (ModelFactor * (profile + flux));

    /// <summary>
    /// The halves of a road part and their centres, unless an earlier window has paid for them. They also take memory.
    /// </summary>
    public void ChargeHalves(RoadPart part)
    {
        if (!part.HasHalves)
            Spent += 4 * (300 + (3 * profile / 2));
    }
}
