namespace VslVerified.Certificates;

/// <summary>The place in a panel where the density is at one convex corner of the flux. It moves as the window goes on.</summary>
internal sealed class MovingCorner(WindowModel window, Panel panel, double density, double guess)
{
    private const int NewtonSteps = 8;
    private const double Spacing = 1e-6;

    /// <summary>The corner that is nearest in density to a place, if there is one within this distance of it.</summary>
    public static MovingCorner? Near(WindowModel window, Panel panel, double moment, double place, double distance)
    {
        if (panel.Law.ConvexCorners.IsEmpty)
            return null;
        double here = window.Estimate(panel.Law.FreeDensity, panel, moment)(place);
        double nearest = panel.Law.ConvexCorners.MinBy(corner => Math.Abs(corner - here));
        double found = new MovingCorner(window, panel, nearest, place).PlaceAt(moment);
        return Math.Abs(found - place) < distance ? new MovingCorner(window, panel, nearest, found) : null;
    }

    /// <summary>The place at one moment, by Newton's method. It is only a guess, which a probe then tests.</summary>
    public double PlaceAt(double moment)
    {
        Func<double, double> densityAt = window.Estimate(panel.Law.FreeDensity, panel, moment);
        double place = guess;
        for (int i = 0; i < NewtonSteps; i++)
        {
            double slope = (densityAt(place + Spacing) - densityAt(place - Spacing)) / (2 * Spacing);
            place = Math.Clamp(place - ((densityAt(place) - density) / slope), Probes.Reach.Lo, Probes.Reach.Hi);
        }

        return place;
    }
}
