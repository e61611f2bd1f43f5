using VslVerified.ClosedForm;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Claims.Trusted;

/// <summary>
/// Decides (19), which says μ ≥ 0 for μ(x) = f(ρ0) − f(ρ*) − σE + γx²N/2. Since μ(0) = 0, it is enough that on each stretch
/// μ ≥ 0 or μ′ ≥ 0: μ could not pass from 0 to below it. At the inlet, μ′ ≥ 0 may in turn follow from μ″ ≥ 0.
/// </summary>
internal sealed class InitialMargin(Road road, FixedInletLaw law)
{
    private readonly Interval sigma = law.Sigma.Enclose();
    private readonly Interval pull = law.Gamma.Enclose() * road.Curve.SupNorm;

    /// <summary>μ′(0) = f′(ρ*)·ρ0′(0), with a factor that is exactly 0 kept so.</summary>
    private readonly Interval inletSlope = road.Secants.SetPointSlope * road.InletSlope;

    public Finding Decide(int budget = 100_000)
    {
        if (road.IsAtRest)
            return Finding.Proved("The profile is the equilibrium, so the two sides are equal.");
        Coverage<Cell> cover = Cover.Run(road.Whole, road.Budget(budget), Examine);
        return cover.IsProof ? Finding.Proved("The two sides are equal at the inlet, and intervals cover the rest of the road.")
            : cover.Witness is { } witness
                ? Finding.Refuted("At the start the law asks for more flow than the road can carry.", witness)
            : Finding.Open(
                $"Near x = {DecimalText.Rough(cover.Left[^1].Site.Position.Midpoint, 3)} the two sides cannot be told apart.");
    }

    /// <summary>A witness at this position, if μ is certainly negative there.</summary>
    public Witness? Refute(Rational position)
    {
        if (position.Sign <= 0 || position > road.Scenario.Length)
            return null;
        Site<Interval> site = road.Curve.At(position);
        int piece = road.Curve.Pieces.Holding(position).First;
        Interval fraction = road.Curve.Pieces[piece].FractionOf(position);
        Interval margin = piece == 0 ? FromInlet(site, fraction.Hi) : Margin(site).Value;
        Interval control = 1 - (margin / road.Secants.FluxOn(site.Density.Value).Value);
        Witness witness = control.Lo > 1 + 1e-15 ? new("u", control) : new("(u - 1)*f(rho)", -margin);
        return margin.Hi < 0 ? witness with { Time = 0, Position = position } : null;
    }

    private Step<Cell> Examine(Cell cell)
    {
        Jet<Interval> whole = Margin(cell.Site), centre = Margin(cell.Centre.Site);
        Interval offset = cell.Site.Position - cell.Centre.Site.Position;
        Interval slope = whole.Slope.Within(centre.Slope + (whole.Curvature * offset));
        bool atInlet = cell.Piece == 0 && cell.Part.Lo == 0;
        if (whole.Value.Within(centre.Value + (slope * offset)).Lo >= 0 || slope.Lo >= 0
            || (atInlet && ((inletSlope.Lo >= 0 && whole.Curvature.Lo >= 0) || RisesFromInlet(cell))))
        {
            return new(IsClear: true);
        }

        Interval probe = cell is { Piece: 0, IsInOnePiece: true }
            ? FromInlet(cell.Centre.Site, cell.Part.Midpoint)
            : centre.Value;
        Witness? witness = probe.Hi < 0
            ? Numbers.Near(cell.Centre.Site.Position.Midpoint).Select(Refute).FirstOrDefault(w => w is not null)
            : null;
        return new(false, witness, cell.CanSplit ? cell.Halves : null);
    }

    /// <summary>μ′ &gt; 0 beside the inlet, by leading orders. This serves where ρ0″(0) does not exist, as for x^1.5.</summary>
    private bool RisesFromInlet(Cell cell)
    {
        if (road.Profile is null)
            return false;
        Interval stretch = new(0, cell.Site.Position.Hi);
        Germ slope = road.Profile.Derivative().GermOn(stretch), x = Germ.Variable(0, stretch);
        Interval wave = road.Secants.FluxOn(cell.Site.Density.Value).Slope;
        return ((wave * slope) - (sigma * slope.Integral(stretch.Hi)) + (pull * x)).Sign > 0;
    }

    /// <summary>μ in the first piece, sharpened by Taylor's theorem about the inlet.</summary>
    private Interval FromInlet(in Site<Interval> site, double fraction)
    {
        Jet<Interval> before = Margin(road.Curve.Over(0, new(0, Math.Min(1, fraction))));
        Interval slope = Numbers.Sharpest(before.Slope, inletSlope + (0.5 * site.Position * before.Curvature));
        return Margin(site).Value.Within(site.Position * slope);
    }

    private Jet<Interval> Margin(in Site<Interval> site)
    {
        (Interval x, Jet<Interval> density, Interval excess, _) = site;
        Jet<Interval> f = road.Secants.FluxOn(density.Value);
        return new(
            f.Value - road.Secants.SetPointFlow - (sigma * excess) + (0.5 * pull * x.Square()),
            (f.Slope * density.Slope) - (sigma * (density.Value - road.SetPoint)) + (pull * x),
            (f.Curvature * density.Slope.Square()) + (f.Slope * density.Curvature) - (sigma * density.Slope) + pull);
    }
}
