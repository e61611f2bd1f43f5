using VslVerified.ClosedForm;
using VslVerified.Conformance;
using VslVerified.Formats;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Testing;

/// <summary>Two decimals with the true value between them.</summary>
internal readonly record struct DecimalBounds(Rational Lo, Rational Hi);

/// <summary>The exact solution at one point.</summary>
internal sealed record VectorPoint(Rational Time, Rational Position, DecimalBounds Density, DecimalBounds Control);

/// <summary>A scenario with its exact solution on a grid, or with the field for which it must be refused.</summary>
internal sealed record TestVector(string Id, string Catches, string ScenarioJson)
{
    private static readonly Rational RelativeStep = 1e-10m;

    public string? Refused { get; init; }

    public Rational[] Times { get; init; } = [];

    public Rational[] Positions { get; init; } = [];

    public VectorPoint[] Points { get; init; } = [];

    public bool Certified { get; init; }

    public Scenario ReadScenario() => ScenarioFile.Parse(ScenarioJson).Scenario;

    /// <summary>The vector as the library now finds it.</summary>
    /// <param name="certified">Whether Coq has proved its bounds.</param>
    /// <param name="onAccepted">If given, it is told of a vector that is no longer refused, which then stays as it is.</param>
    /// <exception cref="DataException">It is accepted where it should be refused, or the other way round.</exception>
    public TestVector Refreshed(bool certified, Action<TestVector>? onAccepted = null)
    {
        Scenario scenario;
        try
        {
            scenario = ReadScenario();
        }
        catch (ScenarioException error)
        {
            return error.Field == Refused
                ? this
                : throw new DataException($"{Id} is refused, and not as it says: {error.Message}");
        }

        if (Refused is not null)
        {
            if (onAccepted is null)
                throw new DataException($"{Id} should be refused, but is accepted");
            onAccepted(this);
            return this;
        }

        if (Times.Length * Positions.Length == 0 || Times.Concat(Positions).Min() < 0 || Positions.Max() > scenario.Length)
            throw new DataException($"{Id} needs times from 0 on, and positions on the road");
        Rational step = RelativeStep * PowerOfTenBelow(scenario.Road.LargestMaxDensity);
        ILookup<(Rational, Rational), VectorPoint> old = Points.ToLookup(point => (point.Time, point.Position));
        VectorPoint[] points = [.. Solution.Of(scenario, 1e-12).Grid(Times, Positions).Select(exact =>
        {
            VectorPoint? before = old[(exact.Time, exact.Position)].FirstOrDefault();
            DecimalBounds density = OnGrid(exact.State.Density, step, before?.Density);
            return new VectorPoint(
                exact.Time, exact.Position, density, OnGrid(exact.State.Control, RelativeStep, before?.Control));
        })];
        return this with { Points = points, Certified = certified };
    }

    private static Rational PowerOfTenBelow(Rational value)
    {
        Rational power = 1;
        while (power > value)
            power /= 10;
        while (10 * power <= value)
            power *= 10;
        return power;
    }

    private static Rational Floor(Rational value) =>
        new((value.Numerator - (value.Sign < 0 ? value.Denominator - 1 : 0)) / value.Denominator, 1);

    /// <summary>
    /// New bounds are multiples of the step, at least half a step outside the enclosure. Old ones stay while they contain it
    /// and are narrow, so a change in the enclosure's last bits changes no file.
    /// </summary>
    private DecimalBounds OnGrid(Interval exact, Rational step, DecimalBounds? before)
    {
        if (!exact.IsFinite || Rational.FromDouble(exact.Width) > step)
            throw new DataException($"{Id} has the bounds {exact}, which are too wide for a vector; choose another point");
        (Rational lo, Rational hi) = (Rational.FromDouble(exact.Lo), Rational.FromDouble(exact.Hi));
        return before is { } kept && kept.Lo <= lo && hi <= kept.Hi && kept.Hi - kept.Lo <= 3 * step
            ? kept
            : new(step * Floor((lo / step) - 0.5m), -step * Floor((-hi / step) - 0.5m));
    }
}
