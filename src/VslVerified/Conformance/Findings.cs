using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Conformance;

/// <summary>All that a <see cref="Comparison"/> gathers from the rows, one row at a time and in their order.</summary>
internal sealed class Findings(Scenario scenario, Criteria criteria, Survey survey, Places places, Rational step)
{
    private const double ProbeCount = 1500;

    public long Rows { get; private set; }

    public ErrorSum Density { get; } = new();

    public ErrorSum Control { get; } = new();

    /// <summary>The rows whose u should be a number and is none.</summary>
    public Tally BadControl { get; } = new();

    public Invariants Invariants { get; } = new(scenario, criteria);

    public Balance Balance { get; } = new(scenario, criteria, survey, places.HasJumps);

    public ErrorMap Map { get; } = new(survey);

    public RegionalErrors Regions { get; } = new(survey.Times.Values?.Length ?? 1, scenario.Length.Approximate());

    public JumpErrors Jumps { get; } = new(places, step.Approximate());

    public List<Match> Probes { get; } = [];

    public double LargestChange { get; private set; }

    public double LargestDeviation { get; private set; }

    public void Add(in Match match)
    {
        Rows++;
        Interval densityError = match.DensityError;
        Interval controlError = match.ControlError;
        Density.Add(match, densityError);
        if (match.Sample.Control is { } u)
            AddControl(match, u, controlError);
        Invariants.Add(match);
        Balance.Add(match, densityError);
        double aboutDensityError = densityError.Midpoint;
        double aboutControlError = controlError.Midpoint;
        Map.Add(match, aboutDensityError, aboutControlError);
        Regions.Add(match, aboutDensityError);
        Jumps.Add(match, aboutDensityError, aboutControlError);
        if (match.Place.BeforeJump is null)
        {
            double exact = match.Density.Midpoint;
            LargestChange = Math.Max(LargestChange, Math.Abs(exact - match.Place.Mean.Midpoint));
            LargestDeviation = Math.Max(LargestDeviation, Math.Abs(exact - match.Place.SetPoint.Midpoint));
        }

        // Multiples of the golden ratio fall in step with no grid.
        double turn = Rows * 0.6180339887498949;
        if ((turn - Math.Floor(turn)) * survey.Usable <= ProbeCount)
            Probes.Add(match);
    }

    private void AddControl(in Match match, Reading u, Interval error)
    {
        if (u.IsFinite && !match.Place.HoldsJump)
            Control.Add(match, error);
        if (!u.IsFinite && (!u.IsBlank || match.Control.IsDefined))
            BadControl.Add(match.Sample);
    }
}
