using FsCheck.Fluent;
using VslVerified.Conformance;
using VslVerified.Intervals;

namespace VslVerified.Testing;

/// <summary>The Riemann problems that a traffic model is run on, and the likely causes of its failures.</summary>
internal static class PlantSuite
{
    /// <summary>The first word of a name is the kind of case. The hints come from which kinds fail.</summary>
    public static (string Id, PlantRecipe Recipe)[] Named =>
    [
        ("free-shock", new(new(0.1m), new(0.4m))),
        ("free-fan", new(new(0.4m), new(0.1m))),
        ("congested-shock", new(new(0.6m), new(0.9m))),
        ("congested-fan", new(new(0.9m), new(0.6m))),
        ("transonic-shock", new(new(0.3m), new(0.9m))),
        ("transonic-standing-shock", new(new(0.2m), new(0.8m))),
        ("transonic-fan", new(new(0.9m), new(0.1m))),
        ("extreme-green-light", new(new(1), new(0))),
        ("extreme-red-light", new(new(0.4m), new(1))),
        ("extreme-empty-road", new(new(0), new(0.3m))),
        ("extreme-triangle", new(new(1), new(0), PlantFlux.Triangle)),
        ("lane-drop", new(new(0.4m, Lanes: 3), new(0.2m, Lanes: 2))),
        ("lane-drop-triangle", new(new(0.18m, Lanes: 3), new(0.1m, Lanes: 2), PlantFlux.Triangle)),
        ("lane-gain", new(new(0.8m, Lanes: 2), new(0.3m, Lanes: 3))),
        ("limit-drop-light", new(new(0.1m), new(0.1m, 0.5m))),
        ("limit-drop-queue", new(new(0.4m), new(0.4m, 0.5m))),
        ("limit-drop-congested", new(new(0.7m), new(0.8m, 0.5m))),
        ("limit-rise-light", new(new(0.3m, 0.5m), new(0.3m))),
        ("limit-rise-congested", new(new(0.6m, 0.5m), new(0.95m))),
    ];

    /// <summary>It depends on the seed and its number alone.</summary>
    public static PlantTrial Generated(ulong seed, int number, Rational tolerance)
    {
        PlantRecipe recipe = PlantRecipe.Generator.Sample(1, Suite.RandomOf(seed, number), 50)[0];
        return PlantTrial.Of(FormattableString.Invariant($"seed-{seed}-{number}"), recipe, tolerance);
    }

    /// <summary>A kind passes only if all its cases were run, so a part of the suite may give no hint.</summary>
    public static Hint[] Hints(IEnumerable<HalfResult> results)
    {
        Dictionary<string, HalfResult> byName = results.DistinctBy(result => result.Id).ToDictionary(result => result.Id);
        if (Shows("free-shock", Symptom.Overshoot) && Shows("congested-shock", Symptom.Overshoot))
        {
            return [new("swapped", "Free and congested traffic are both unstable, as when demand and supply are swapped: a face "
                + "passes min(demand before it, supply after it). A time step above dx/max_speed looks alike.")];
        }

        if (Shows("free-shock", Symptom.Imbalance))
        {
            return [new("not-conservative", "Vehicles are gained or lost at a shock, as in an update that is not conservative: "
                + "take differences of the flows through the faces.")];
        }

        if (Passes("free") && Fails("congested"))
        {
            return [new("upwind", "Only free traffic is right, as with plain upwinding: congested waves run upstream, so a face "
                + "passes min(demand before it, supply after it).")];
        }

        if (!Passes("free") || !Passes("congested"))
            return [];
        if (Passes("transonic-s") && Fails("transonic-fan"))
        {
            return [new("entropy", "A jam does not dissolve through the critical density, as in Roe's scheme without an entropy "
                + "fix: the face at its head passes the capacity.")];
        }

        if (Passes("transonic") && Passes("lane") && Fails("limit"))
        {
            return [new("limit-side", "Only a jump in the limit is wrong, as when it is applied on the wrong side: scale the "
                + "demand by the limit before a face, and the supply by the limit after it.")];
        }

        return Passes("transonic") && Fails("lane")
            ? [new("border", "A border is wrong: take the demand from the flux before it, and the supply from that after it.")]
            : [];

        bool Shows(string id, Symptom symptom) => byName.GetValueOrDefault(id)?.Symptom == symptom;

        bool Passes(string kind) => OutcomesOf(kind).All(outcome => outcome == Outcome.Pass);

        bool Fails(string kind) => OutcomesOf(kind).Contains(Outcome.Fail);

        IEnumerable<Outcome?> OutcomesOf(string kind) => Named
            .Where(each => each.Id.StartsWith(kind, StringComparison.Ordinal))
            .Select(each => byName.GetValueOrDefault(each.Id)?.Outcome);
    }
}
