using VslVerified.Claims;
using VslVerified.Claims.Trusted;
using VslVerified.Intervals;
using VslVerified.Model;
using static VslVerified.Formats.Enclosures;

namespace VslVerified.Formats;

/// <summary>The results of <c>vsl gains</c>, as redirected text and as JSON.</summary>
internal static class GainsOutput
{
    /// <summary>The recommendation, and what no gains can change.</summary>
    public static IEnumerable<string> Advice(GainAdvice advice)
    {
        string floor = advice.Floor == 0 ? "" : $" with u ≥ {advice.Floor}";
        if (advice.Recommended is not { } best)
        {
            string hope = advice.RulesOutAllGains ? "None exist." : "Some may still exist.";
            return [$"No gains were found that are provably safe for this profile{floor}. {hope}", .. advice.Obstacles];
        }

        string gains = best.Law is FixedInletLaw pair
            ? $"sigma = {pair.Sigma}, gamma = {pair.Gamma}"
            : $"k = {((FreeInletLaw)best.Law).Gain}";
        string conclusions = advice.LiftsSpeedLimits ? "every conclusion" : "every conclusion but (18)";
        return [$"Use {gains}: the fastest choice found for which {conclusions} holds{floor}.", .. advice.Obstacles];
    }

    /// <summary>The sentences before the table of limits on γ.</summary>
    public static string AboutRegions(GainAdvice advice, Interval paper, Interval barrier) => advice.Scenario.Layout.Length > 1
        ? "(31)–(33) and the barrier condition concern a road without sections, so only (19) is shown. For each σ:"
        : $"(31) needs σ below a limit in {Outward(paper, 5)}, and the barrier condition below one in {Outward(barrier, 5)}. "
            + "Both are sufficient conditions only, so safe gains may lie outside them. For each σ:";

    /// <summary>The lines of a table with its columns aligned.</summary>
    public static IEnumerable<string> Aligned(string[][] rows)
    {
        int[] widths = [.. rows[0].Select((_, column) => rows.Max(row => row[column].Length))];
        return rows.Select(row => string.Concat(row.Select((cell, column) => "  " + cell.PadRight(widths[column]))).TrimEnd());
    }

    public static void WriteText(TextWriter output, GainAdvice advice)
    {
        foreach (string sentence in Advice(advice))
            Wrap(output, "", sentence);
        if (advice.Recommended is { } best)
        {
            Table(output, [
                ["guaranteed rate c", Outward(best.GuaranteedRate, 5)],
                [$"time to come within {advice.Distance} of ρ*", Outward(best.SettlingTime, 5)],
                ["lowest u", Outward(best.LowestControl, 4)]]);
        }

        output.WriteLine();
        if (advice.Scenario.Law is FreeInletLaw)
            WriteTrials(output, advice);
        else
            WriteRegions(output, advice);
    }

    public static void WriteJson(JsonOutput json, GainAdvice advice)
    {
        json.Writer.WriteString("law", advice.Scenario.Law is FreeInletLaw ? "free-inlet" : "fixed-inlet");
        json.Exact("within", advice.Distance);
        json.Exact("min_u", advice.Floor);
        json.Writer.WritePropertyName("recommended");
        if (advice.Recommended is { } best)
        {
            json.Writer.WriteStartObject();
            WriteTrial(json, best);
            json.Writer.WriteEndObject();
        }
        else
        {
            json.Writer.WriteNullValue();
        }

        if (advice.Obstacles.Any())
            AuditOutput.WriteStrings(json, "notes", advice.Obstacles);
        if (advice.Scenario.Law is FreeInletLaw)
        {
            json.Bounds("k_limit", advice.GainLimit.Enclose());
            json.Objects("trials", advice.Trials, trial => WriteTrial(json, trial));
            return;
        }

        (Interval paper, Interval barrier, GainRegion[] rows) = advice.Regions();
        json.Bounds("sigma_limit_paper", paper);
        json.Bounds("sigma_limit_barrier", barrier);
        json.Objects("regions", rows, row =>
        {
            json.Exact("sigma", row.Sigma);
            json.Bounds("gamma_limit_paper", row.Paper);
            json.Bounds("gamma_limit_barrier", row.AnyProfile);
            json.Bounds("gamma_limit_barrier_profile", row.ThisProfile);
            json.Bounds("gamma_least_eq19", row.StateSpace);
        });
    }

    public static void WriteText(TextWriter output, Falsification result)
    {
        if (result is not { Counterexample: { } scenario, Witness: { } witness })
        {
            Wrap(output, "", result.Verdict == ClaimVerdict.Holds
                ? $"No profile leaves X under these gains. {result.Ground}"
                : "No profile was found that leaves X under these gains, but they are not shown to keep every profile inside.");
            return;
        }

        output.WriteLine("X is not invariant under these gains. This profile is in X:");
        output.WriteLine("  " + (scenario.Initial is FormulaProfile formula ? formula.Formula : "the scenario's own table"));
        output.WriteLine($"It leaves X: {AuditOutput.Describe(witness)}.");
    }

    public static void WriteJson(JsonOutput json, Falsification result)
    {
        json.Writer.WriteString("verdict", AuditOutput.Name(result.Verdict));
        if (result.Witness is { } witness)
            AuditOutput.WriteWitness(json, witness);
    }

    private static void WriteTrial(JsonOutput json, GainTrial trial)
    {
        if (trial.Law is FixedInletLaw pair)
        {
            json.Exact("sigma", pair.Sigma);
            json.Exact("gamma", pair.Gamma);
        }
        else
        {
            json.Exact("k", ((FreeInletLaw)trial.Law).Gain);
        }

        json.Bounds("c", trial.GuaranteedRate);
        json.Bounds("settling_time", trial.SettlingTime);
        json.Bounds("lowest_u", trial.LowestControl);
    }

    private static void WriteTrials(TextWriter output, GainAdvice advice)
    {
        string limit = Outward(advice.GainLimit.Enclose(), 6);
        Wrap(output, "", $"Every k above 0 and below {advice.GainLimitName} is admissible. That limit is in {limit}.");
        Table(output, [
            ["k", "guaranteed rate c", $"time to within {advice.Distance}", "lowest u"],
            .. advice.Trials.Select(trial => new[]
            {
                $"{((FreeInletLaw)trial.Law).Gain}", Outward(trial.GuaranteedRate, 4),
                Outward(trial.SettlingTime, 4), Outward(trial.LowestControl, 4),
            })]);
    }

    private static void WriteRegions(TextWriter output, GainAdvice advice)
    {
        (Interval paper, Interval barrier, GainRegion[] rows) = advice.Regions();
        Wrap(output, "", AboutRegions(advice, paper, barrier));
        Table(output, [
            ["", "(31)–(34)", "barrier, any profile", "barrier, this profile", "this profile is in X"],
            ["σ", "for γ below", "for γ below", "for γ below", "for γ from"],
            .. rows.Select(row => new[] { row.Paper, row.AnyProfile, row.ThisProfile, row.StateSpace }
                .Select(limit => Outward(limit, 3)).Prepend($"{row.Sigma}").ToArray())]);
    }

    private static void Table(TextWriter output, string[][] rows)
    {
        foreach (string line in Aligned(rows))
            output.WriteLine(line);
    }
}
