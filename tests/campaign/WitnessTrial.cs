using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace VslVerified.Campaign;

/// <summary>Holds a counterexample against the peer: it must have the printed value, and a sign that refutes.</summary>
internal sealed class WitnessTrial(Scenario scenario, Peer peer, PeerSolution expected, Tally tally, JsonElement witness)
{
    private const string Push = "σD + γLN(f′ − (σ + γL)L/2)";
    private const string Lead = "f′ − (σ + γL)L/2";

    private readonly string quantity = $"{witness.GetProperty("quantity")}";
    private readonly Printed bounds = Printed.Pair(witness.GetProperty("value"));

    /// <param name="ground">The claim's ground, which names the section if a hypothesis fails in one.</param>
    public void Judge(string ground = "")
    {
        KnownFields.Require(witness, "quantity", "value", "t", "x", "rho", "l");
        Match named = Regex.Match(ground, @"^In section (\d+):");
        int section = named.Success ? int.Parse(named.Groups[1].Value, CultureInfo.InvariantCulture) - 1 : 0;
        if (quantity.StartsWith("the jump of", StringComparison.Ordinal))
        {
            JudgeJump(section);
            return;
        }

        tally.Compare("witness " + quantity, bounds, Value(section), $" {witness}");
        tally.Require("witness sign", Refutes(), () => $" refutes nothing: {witness}");
    }

    private static Estimate Sign(Estimate value) => new(value.Least.Sign, value.Greatest.Sign);

    /// <summary>(u − 1)·f(ρ) is a difference of two flows, so its error is relative to those.</summary>
    private static Estimate? ExcessFlow(PeerPoint point) => point.Control is { Least.Sign: not 0 } control
        ? (point.Flow - Estimate.Of(point.Flow.Least / control.Least)).Widened(1e-16m * point.Flow.Least.Abs())
        : null;

    private Rational? Place(string key) => witness.TryGetProperty(key, out JsonElement value) ? Printed.Number(value) : null;

    /// <summary>f, f′, f″ and Q refute with either sign, depending on the claim and the density.</summary>
    private bool Refutes() => quantity switch
    {
        "f" or "f'" or "f''" or "lim f''" or "Q" => !bounds.IsEmpty,
        "u" => bounds.Lo > 1 || bounds.Hi <= 0,
        "lim u" => bounds.Excludes(Estimate.Of(1)),
        "rho" => bounds.Hi > PeerInput.MaxDensity(scenario, PeerInput.SectionAt(scenario, Place("x")!.Value)),
        "rho - rho_star" or "sign(rho - rho_star)" => bounds.Lo >= 0 || bounds.Hi <= 0,
        "f′(ρmax) − σL" => bounds.Lo >= 0,
        _ when Place("t") is not null => bounds.Lo >= 0,
        _ => bounds.Lo <= 0,
    };

    private Estimate? Value(int section)
    {
        if (Place("t") is { } time)
            return OfSolution(time, Place("x")!.Value);
        if (Place("rho") is { } density)
            return OfFlux(peer.Flux(section, density, Place("l") ?? 1));
        return quantity == "lim u" ? peer.LimitOfControl(Place("x")!.Value) : OfConstants(section);
    }

    private Estimate? OfSolution(Rational time, Rational position)
    {
        Estimate norm = peer.GoToTime(time).SupNorm;
        PeerPoint point = peer.Point(position);
        int section = PeerInput.SectionAt(scenario, position);
        Estimate deviation = point.Density - Estimate.Of(PeerInput.SetPoint(scenario, section));
        return quantity switch
        {
            "u" => point.Control,
            "rho" => point.Density,
            "rho - rho_max" => point.Density - Estimate.Of(PeerInput.MaxDensity(scenario, section)),
            "rho - rho_star" => deviation,
            "sign(rho - rho_star)" => Sign(deviation),
            "sign(u - 1)" => point.Control is { } control ? Sign(control - Estimate.Of(1)) : null,
            "(u - 1)*f(rho)" => ExcessFlow(point),
            "(u - 1)*f(rho)/sup_norm" => PerNorm(ExcessFlow(point), norm),
            _ => throw KnownFields.Unknown($"the witness {witness}"),
        };
    }

    /// <summary>A norm that is lost in the peer's rounding allows any quotient.</summary>
    private Estimate? PerNorm(Estimate? flow, Estimate norm)
    {
        if (norm.Least > 0)
            return flow / norm;
        tally.Note("a witness is divided by a norm that the peer cannot tell from 0");
        return Estimate.Of(bounds.Lo ?? 0);
    }

    private Estimate? OfFlux(Dictionary<string, Estimate?> values) => quantity switch
    {
        "f" or "f'" or "f''" or "dF/dl" or "D" => values[quantity],
        "lim f''" => values["f''"],
        Lead => values["lead"],
        Push => values["push"],
        _ => throw KnownFields.Unknown($"the witness {witness}"),
    };

    private Estimate? OfConstants(int section)
    {
        Dictionary<string, Estimate?> constants = expected.Constants;
        var setPoint = Estimate.Of(PeerInput.SetPoint(scenario, section));
        Rational maxDensity = PeerInput.MaxDensity(scenario, section);
        return quantity switch
        {
            "Q" => constants["Q"],
            "ρmax − ρ*" => Estimate.Of(maxDensity) - setPoint,
            "ρmax/2 − ρ*" => Estimate.Of(maxDensity / 2) - setPoint,
            "δ − ρ*" => expected.Constant("delta", section) - setPoint,
            "ρcr − ρ*" => expected.Constant("rho_cr", section) - setPoint,
            "f(ρ*) − σL(ρmax + ρ*)/2" => constants["eq31_flow_left"] - constants["eq31_flow_right"],
            "f′(ρ*) − σL" => constants["eq31_slope_left"] - constants["eq31_slope_right"],
            "f′(ρmax) − σL" => constants["last_slope"] - constants["eq31_slope_right"],
            "the left side of (33) less γL" => constants["eq33_left"] - constants["eq33_right"],
            _ => throw KnownFields.Unknown($"the witness {witness}"),
        };
    }

    /// <summary>A jump comes with its place only if that is exact. Otherwise any jump of that size will do.</summary>
    private void JudgeJump(int section)
    {
        PeerJump[] jumps = quantity switch
        {
            "the jump of rho" => peer.ProfileJumps(order: 0),
            "the jump of drho/dx" => peer.ProfileJumps(order: 1),
            "the jump of f'" => peer.FluxJumps(section, order: 1),
            "the jump of f''" => peer.FluxJumps(section, order: 2),
            _ => throw KnownFields.Unknown($"the witness {witness}"),
        };
        Rational? place = Place("x") ?? Place("rho");
        bool isFound = jumps.Any(jump => (place is null || jump.Place.Allows(place.Value)) && !bounds.Excludes(jump.Size));
        tally.Require("witness " + quantity, isFound, () => $" {witness} is none of {string.Join("; ", jumps)}");
        tally.Require("witness sign", bounds.Excludes(Estimate.Of(0)), () => $" refutes nothing: {witness}");
    }
}
