using VslVerified.Conformance;
using VslVerified.Formats;
using VslVerified.Intervals;
using VslVerified.Model;
using static VslVerified.Intervals.DecimalText;

namespace VslVerified.Testing;

/// <summary>One profile for a controller, whose u and l are judged against the law.</summary>
/// <param name="asked">Its initial profile is the one that is sent. Its times play no part.</param>
/// <param name="tolerance">The largest error of u, and of l, that passes.</param>
internal sealed class ControllerTrial(SolverCase asked, Rational tolerance) : HalfTrial(asked.Id)
{
    public SolverCase Asked => asked;

    /// <summary>What the law asks for at each position.</summary>
    public PointState[] Exact => field ??=
        [.. asked.ExactPositions.Select(new Feedback(asked.Scenario, asked.Scenario.InitialProfile).At)];

    protected override IReadOnlyList<double> Positions => asked.Positions;

    protected override string Columns => "x u, or x u l, one for each position";

    protected override int MostColumns => 3;

    public override string Question() => Protocol.Question(asked, tolerance, forController: true);

    public override string ScenarioJson() => new ScenarioFile(asked.Scenario).ToJson();

    public override IEnumerable<HalfTrial> Simpler() => (asked.Source is { } source ? Scenarios.Any().Shrinker(source) : [])
        .Select(candidate => new SolverCase(Id, candidate))
        .Where(candidate => candidate.Kind <= asked.Kind)
        .Select(candidate => new ControllerTrial(candidate, tolerance));

    protected override HalfResult JudgeRows(double[][] rows)
    {
        int[] all = [.. Enumerable.Range(0, rows.Length)];
        Interval[] errors = [.. all.Select(i => Error(rows[i][1], Exact[i].Control))];
        HalfResult result = Judged("u", Symptom.Control, all, errors) with { ControlError = errors.Aggregate(Interval.Max) };
        int[] withRatio = [.. all.Where(i => FluxAt(i).Limited is not null && Exact[i].SpeedLimitRatio.IsDefined)];
        if (result.Outcome == Outcome.Fail || withRatio.Length == 0)
            return result;
        if (withRatio.Any(i => rows[i].Length < 3))
            return result with { Omission = new("no-l", "the program prints no l where the flux has one, so only u was judged") };
        HalfResult ofRatio = Judged("l", Symptom.Ratio, withRatio, [.. withRatio.Select(i => RatioError(i, rows[i][2]))]);
        return ofRatio.Outcome > result.Outcome ? ofRatio with { ControlError = result.ControlError } : result;
    }

    private static Interval Error(double given, Interval exact)
    {
        if (!exact.IsDefined)
            return Interval.NonNegative;
        return double.IsFinite(given) ? (Reading.Around(given) - exact).Abs() : new(double.MaxValue, double.PositiveInfinity);
    }

    private Flux FluxAt(int row) => asked.Scenario.Road.SectionAt(asked.ExactPositions[row]).Flux;

    /// <summary>Where F is flat in l, the flow fixes l to half the digits. So an l that near may count by its flow.</summary>
    private Interval RatioError(int row, double given)
    {
        PointState exact = Exact[row];
        Interval direct = Error(given, exact.SpeedLimitRatio);
        if (!(direct.Square().Hi <= tolerance.Enclose().Lo))
            return direct;
        Flux flux = FluxAt(row);
        Interval byFlow = ((flux.Limited!.Value(exact.Density, given) - exact.Flow) / flux.At(exact.Density)).Abs();
        return byFlow.Hi < direct.Lo ? byFlow : direct;
    }

    private HalfResult Judged(string name, Symptom symptom, int[] rows, Interval[] errors)
    {
        Interval largest = errors.Aggregate(Interval.Max);
        Outcome outcome = Outcomes.AtMost(largest, tolerance.Enclose());
        string where = Nearest(asked.Positions[rows[Array.FindIndex(errors, error => error.Lo == largest.Lo)]]);
        string finding = outcome switch
        {
            Outcome.Pass => $"the error of {name} is at most {ShortBounds.Above(largest.Hi)}",
            Outcome.Undecided => $"the error of {name} is in {ShortBounds.Of(largest)}",
            _ when largest.Lo > 1e300 => $"{name} is not a finite number at x = {where}",
            _ => $"the error of {name} reaches {ShortBounds.Below(largest.Lo)} at x = {where}",
        };
        return Answered(outcome, symptom, $"{finding}, and {tolerance} is allowed");
    }
}
