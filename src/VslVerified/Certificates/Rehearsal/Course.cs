using System.Collections.Immutable;
using VslVerified.Intervals;
using Sheets = VslVerified.Certificates.Polynomials<
    VslVerified.Certificates.Polynomials<VslVerified.Certificates.Boxes, VslVerified.Certificates.Box>,
    VslVerified.Certificates.Box[]>;

namespace VslVerified.Certificates;

/// <summary>One window, and the probes on it, as <c>Windows.v</c>, <c>Cover.v</c> and <c>Parabola.v</c> will see them.</summary>
internal sealed class Course
{
    private readonly LawFormulas law;

    public Course(LawFormulas law, double from, double to, ImmutableArray<double> shape, Box ratio)
    {
        (this.law, Target, Shape, Ratio) = (law, to, Curves.Exact(shape), ratio);
        Box[] area = Curves.Area(shape);
        Stretch = ((Box)to - from) / Curves.Span(1, area);
        Path = Curves.On(0).Add([from], Curves.On(0).Scale(Stretch, area));
    }

    public double Target { get; }

    public Box[] Shape { get; }

    public Box Ratio { get; }

    public Box Stretch { get; }

    public Box[] Path { get; }

    /// <summary>Roughly the number of interval operations spent on probes so far.</summary>
    public long Work { get; private set; }

    public static Box Visits(Box slice, Probe probe) => Curves.Span(slice - probe.Origin, Curves.Exact(probe.Track));

    /// <summary>The slack at one moment as a function of the place in a panel, with no error bound.</summary>
    public Func<Panel, double, double> Near(Expression slack, double s)
    {
        Plain stage = law.Stage.Plain.Evaluate<Plain>(Curves.Near(Path, s));
        double shape = Curves.Near(Shape, s);
        return (panel, v) =>
        {
            Work += 20;
            Span<Plain> inputs =
            [
                Curves.Near(panel.Positions, v), Curves.Near(panel.Densities, v), Curves.Near(panel.Excesses, v),
                stage, Ratio.Lo * shape, Ratio.Hi * shape, 0,
            ];
            if (law.Blend is not null)
                inputs[^1] = law.Flux.Plain.Evaluate(law.Blend.Plain.Evaluate<Plain>(inputs));
            return slack.Plain.Evaluate<Plain>(inputs).Value;
        };
    }

    /// <summary>
    /// A lower bound on the slack at these distances from the probe's track. Coq accepts the probe if it is positive.
    /// </summary>
    public double Least(Expression slack, Panel panel, Box slice, Box distances, Probe probe)
    {
        int order = probe.Order;
        Work += (order + 3) * (order + 3) * (panel.Densities.Length + ((order + 2) * 2) + law.Flux.Steps.Length);
        Polynomials<Boxes, Box> curves = Curves.On(slice - probe.Origin);
        var sheets = new Sheets(curves, distances, 3);
        var along = new Evaluator<Polynomials<Boxes, Box>, Box[]>(curves, order);
        var across = new Evaluator<Sheets, Box[][]>(sheets, order);
        Box[] s = [probe.Origin, 1], shape = along.Horner(s, Shape);
        Box[][] place = [Curves.Exact(probe.Track), [1]];
        Box[][][] inputs =
        [
            across.Horner(place, panel.Positions), across.Horner(place, panel.Densities), across.Horner(place, panel.Excesses),
            [along.Evaluate(law.Stage, along.Horner(s, Path))], [curves.Scale(Ratio.Lo, shape)], [curves.Scale(Ratio.Hi, shape)],
            [],
        ];
        if (law.Blend is not null)
            inputs[^1] = across.Evaluate(law.Flux, across.Evaluate(law.Blend, inputs));
        Box[][] h = across.Evaluate(slack, inputs);
        if (h.Length < 2)
            return sheets.Range(h).Lo;
        Box c = curves.Range(h[0]), b = curves.Range(h[1]), m = sheets.Range(h[2..]);
        return Math.Min(Side(c, b, m, distances), Side(c, -b, m, -distances));
    }

    /// <summary>The least of c + d·(b + d·m) over those d that are not negative.</summary>
    private static double Side(Box c, Box b, Box m, Box d)
    {
        if (d.Hi < 0)
            return double.PositiveInfinity;
        d = d with { Lo = Math.Max(0, d.Lo) };
        double direct = (c + (d * (b + (d * m)))).Lo;
        return m.Lo > 0 && b.Lo < 0 ? Math.Max(direct, c.Lo - (b.Lo * b.Lo / (3.9 * m.Lo))) : direct;
    }
}
