using System.Text.Json;
using System.Text.RegularExpressions;

namespace VslVerified.Campaign;

/// <summary>Holds the constants, the witnesses and the conclusions that <c>vsl check</c> prints against the peer.</summary>
internal sealed class CheckTrial(Scenario scenario, Peer peer, PeerSolution expected, Tally tally, string command = "check")
{
    private Estimate InitialNorm => expected.Rows[0].Moment.SupNorm;

    public void Judge(JsonElement output)
    {
        JsonElement constants = output.GetProperty("constants");
        Rational within = Printed.Number(output.GetProperty("within"))!.Value;
        foreach (JsonProperty constant in constants.EnumerateObject())
        {
            if (Printed.Pair(constant.Value) is { IsEmpty: false } bounds)
                JudgeConstant(constant.Name, bounds, within);
        }

        foreach (JsonElement claim in output.GetProperty("claims").EnumerateArray())
        {
            if (claim.TryGetProperty("witness", out JsonElement witness))
                JudgeWitness(witness);
            if (claim.TryGetProperty("margin", out JsonElement margin))
                JudgeHolding($"{claim.GetProperty("id")}", Printed.Pair(margin.GetProperty("value")).Lo ?? 0);
        }
    }

    public void JudgeConstant(string name, Printed bounds, Rational within)
    {
        if (name == "sup_norm")
            tally.Compare("check sup_norm", bounds, InitialNorm);
        else if (name == "observed_rate")
            JudgeObservedRate(bounds);
        else if (name is "settling_time" or "settling_bound")
            JudgeSettling(name, bounds, within);
        else if (expected.Constants.TryGetValue(name, out Estimate? value))
            tally.Compare($"{command} {name}", bounds, value);
        else
            tally.Note($"a constant is not compared on a piecewise road: {Regex.Replace(name, @"_\d+$", "")}");
    }

    /// <summary>A conclusion that holds must hold at each of the peer's points, with at least its margin.</summary>
    public void JudgeHolding(string id, Rational margin)
    {
        bool? holds = id switch
        {
            "rho-range" => expected.Points.All(point => point.Density.Least <= PeerInput.LargestMaxDensity(scenario) - margin),
            "u-range" => expected.Points.All(point => point.Control?.Least <= 1 && point.Control?.Greatest >= margin),
            "invariance" => expected.Points.All(point => point.Control?.Least <= 1),
            "eq19" => expected.Rows[0].Points.All(point => point.Control?.Least <= 1),
            "eq17" => expected.Rows.All(row => HasDecayed(row.Moment, margin)),
            _ => null,
        };
        if (holds is not null)
            tally.Require($"{command} {id}", holds.Value, () => $" is said to hold with the margin {margin}");
    }

    private static double Logarithm(Rational value) => Math.Log(value.Approximate());

    private void JudgeObservedRate(Printed bounds)
    {
        Estimate last = peer.GoToTime(scenario.Horizon).SupNorm;
        if (last.Least.Approximate() <= 0 || InitialNorm.Least <= 0)
            return;
        var decades = new Estimate(
            Rational.FromDouble(Logarithm(InitialNorm.Least) - Logarithm(last.Greatest) - 1e-13),
            Rational.FromDouble(Logarithm(InitialNorm.Greatest) - Logarithm(last.Least) + 1e-13));
        tally.Compare("check observed_rate", new(bounds.Lo * scenario.Horizon, bounds.Hi * scenario.Horizon), decades);
    }

    /// <summary>The norm never grows. Both times must have brought it down, and the true time must not come sooner.</summary>
    private void JudgeSettling(string name, Printed bounds, Rational within)
    {
        if (name == "settling_time" && bounds.Lo is { Sign: > 0 } early)
            tally.Require($"{command} {name}", peer.GoToTime(early).SupNorm.Greatest >= within, () => $" is before {early}");
        if (bounds.Hi is { } late && late <= expected.Rows[^1].Moment.Time)
            tally.Require($"{command} {name}", peer.GoToTime(late).SupNorm.Least <= within, () => $" is after {late}");
    }

    private void JudgeWitness(JsonElement witness)
    {
        string quantity = $"{witness.GetProperty("quantity")}";
        Printed bounds = Printed.Pair(witness.GetProperty("value"));
        if (quantity is "u" or "rho" && Place("t") is { } time && Place("x") is { } position)
        {
            peer.GoToTime(time);
            PeerPoint point = peer.Point(position);
            tally.Compare("check witness " + quantity, bounds, quantity == "u" ? point.Control : point.Density, $"{witness}");
        }
        else if (quantity is "f" or "f'" or "f''" && scenario.IsClassical && Place("rho") is { } density)
        {
            // Differences cannot follow a flux that is singular on an empty road.
            if (density > scenario.MaxDensity / 20)
                tally.Compare("check witness " + quantity, bounds, peer.Flux(density, quantity.Length - 1), $"({density})");
        }
        else if (quantity == "lim u" && Place("x") is { } start)
        {
            tally.Compare("check witness lim u", bounds, peer.LimitOfControl(start), $"({start})");
        }
        else
        {
            tally.Note("a witness is not compared");
        }

        Rational? Place(string key) => witness.TryGetProperty(key, out JsonElement value) ? Printed.Number(value) : null;
    }

    private bool HasDecayed(PeerMoment moment, Rational rate) =>
        moment.SupNorm.Least.Approximate()
            <= (1 + 1e-13) * Math.Exp(-(rate * moment.Time).Approximate()) * InitialNorm.Greatest.Approximate();
}
