using System.Collections.Immutable;
using VslVerified.ClosedForm;
using VslVerified.Intervals;
using VslVerified.Model;
using static VslVerified.Intervals.DecimalText;

namespace VslVerified.Certificates;

/// <summary>
/// Bounds on ρ and u at some points, with a witness from which Coq can prove them. Nothing here is trusted, and the
/// bounds count only once Coq has accepted them.
/// </summary>
internal sealed record Certificate(Scenario Scenario, ImmutableArray<ClaimedRow> Rows, Witness Witness)
{
    public const int MaxRows = 500;
    public const int MaxTablePoints = 400;
    public const int MaxFormulaSize = 1000;

    /// <summary>In the units of <see cref="Course.Work"/>.</summary>
    private const long Budget = 4_000_000_000;

    /// <summary>The largest width of u and of ρ/ρmax.</summary>
    public Rational Width =>
        Rows.Max(row => new[] { (row.Density.Hi - row.Density.Lo) / Scenario.MaxDensity, row.Control.Hi - row.Control.Lo }.Max());

    /// <summary>Narrows the windows' margins until the tolerance is met, or until Coq's rounding is in the way.</summary>
    /// <exception cref="NotCertifiedException">No witness was found.</exception>
    public static Certificate Of(
        Scenario scenario, IReadOnlyList<Rational> times, IReadOnlyList<Rational> positions, Rational tolerance)
    {
        if (scenario.Initial is TableProfile { Positions.Length: > MaxTablePoints } table)
            throw new NotCertifiedException($"the table has {table.Positions.Length} points, and the limit for a certificate "
                + $"is {MaxTablePoints}; thin it out");
        if (scenario.FluxModel.Unlimited.Formula.Size + scenario.InitialCurve.Pieces.Shape.Formula.Size > MaxFormulaSize)
            throw new NotCertifiedException(
                $"the formulas have more than {MaxFormulaSize} operations, the limit for a certificate; shorten them");
        (Rational, Rational) range = Admission.Of(scenario);
        double width = Math.Clamp(tolerance.Approximate(), 1e-12, 1e-3), margin = Math.Max(width / 32, 2e-12);
        Certificate first = new Draft(scenario, range, margin).Complete(times, positions, width);
        double finer = Math.Max(margin * width / (4 * first.Width.Approximate()), 2e-12);
        if (first.Width <= tolerance || finer > margin / 2)
            return first;
        return new[] { first, new Draft(scenario, range, finer).Complete(times, positions, width) }.MinBy(each => each.Width)!;
    }

    private sealed class Draft(Scenario scenario, (Rational Low, Rational High) range, double margin)
    {
        private readonly LawFormulas law = new(scenario);
        private readonly ImmutableArray<Panel> panels = Paving.Of(scenario, margin / 32);
        private readonly Timeline timeline = new(scenario, Admission.Norm(scenario, range.Low, range.High));
        private long work;

        public Certificate Complete(IReadOnlyList<Rational> times, IReadOnlyList<Rational> positions, double width)
        {
            Box[][] sites = [.. positions.Select(x => panels.First(panel => x <= panel.Tile.End).SiteAt(x))];
            Box[] open = [.. times.Order().Select(Box.Of)];
            List<WindowWitness> windows = [];
            foreach (Proposal proposal in Proposal.Of(Solution.Of(scenario, 256 * margin)))
            {
                // A time is settled once the windows pass it, or once the bound beyond them is narrow enough.
                open = [.. open.SkipWhile(
                    t => t.Hi < timeline.End.Lo * (1 - 1e-9) || sites.All(site => IsNarrow(At(t, site), width / 2)))];
                if (open.Length == 0 || Prove(proposal) is not { } window)
                    break;
                windows.Add(window);
            }

            ImmutableArray<ClaimedRow> rows =
                [.. times.SelectMany(t => positions.Zip(sites, (x, site) => Row(t, x, At(Box.Of(t), site))))];
            return new(scenario, rows, new(range.Low, range.High, [.. panels.Select(panel => panel.Tile)], [.. windows]));
        }

        /// <summary>Widens the box a little more, and rounds it outward to the digits that its width warrants.</summary>
        private static (Rational, Rational) Decimals(Box box)
        {
            double room = (box.Width / 16) + (1e-14 * box.Size) + 1e-200;
            int places = (int)Math.Ceiling(-Plain.Log(room).Value / Plain.Log(10).Value);
            Rational unit = ((Rational)10).Pow(-places);
            return (Floor(Rational.FromDouble(box.Lo - room) / unit) * unit,
                -Floor(-Rational.FromDouble(box.Hi + room) / unit) * unit);

            static Rational Floor(Rational value) =>
                new((value.Numerator - (value.Sign < 0 ? value.Denominator - 1 : 0)) / value.Denominator, 1);
        }

        private ClaimedRow Row(Rational t, Rational x, (Box Density, Box Control) state) =>
            double.IsFinite(state.Density.Width + state.Control.Width)
            ? new(t, x, Decimals(state.Density), Decimals(state.Control))
            : throw new NotCertifiedException(
                $"no bound was found at t = {t}, x = {x}; the windows that Coq would accept reach t = "
                    + $"{Rough(timeline.End.Lo)}. Ask for earlier times, or a wider --tol");

        private bool IsNarrow((Box Density, Box Control) state, double width) =>
            state.Density.Width < width * scenario.MaxDensityBounds.Lo && state.Control.Width < width;

        private (Box Density, Box Control) At(Box time, Box[] site) => timeline.States(time)
            .Select(state => law.At(site, state))
            .Aggregate((a, b) => (Box.Hull(a.Density, b.Density), Box.Hull(a.Control, b.Control)));

        private WindowWitness? Prove(Proposal proposal)
        {
            for (double room = margin; room < 0.02 && work < Budget; room *= 8)
            {
                var course = new Course(
                    law, timeline.Progress, proposal.Target, proposal.Shape,
                    new(proposal.Ratio.Lo * (1 - room), proposal.Ratio.Hi * (1 + room)));
                WindowWitness? window = new WindowSearch(law, panels, course, Math.Min(Budget - work, Budget / 16)).Run();
                work += course.Work;
                if (window is null)
                    continue;
                timeline.Add(course);
                return window;
            }

            return null;
        }
    }
}
