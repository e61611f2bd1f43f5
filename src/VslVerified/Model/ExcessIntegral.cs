using VslVerified.Intervals;

namespace VslVerified.Model;

/// <summary>
/// E(x), the integral of ρ0 − ρ* from the inlet. The road is covered with panels, each with a model of the integrand that
/// holds on all of it, so no feature can fall between samples.
/// </summary>
internal sealed class ExcessIntegral
{
    private const long MaxSplits = 20_000;

    /// <summary>The splits times the cost of the profile stay below this, which takes about a second.</summary>
    private const long Budget = 1_000_000;

    private readonly Panel[] panels;
    private readonly int[] firstPanel;

    public ExcessIntegral(Pieces pieces)
    {
        // Splitting the worst panel first spends a limited budget where it matters.
        var open = new PriorityQueue<Draft, double>();
        var drafts = new List<Draft>();
        for (int piece = 0; piece < pieces.Count; piece++)
            Consider(piece, Interval.UnitRange);
        long splits = Math.Min(MaxSplits, Budget / EvaluationCost.WhenHard(pieces.Cost));
        for (int split = 0; split < splits && open.TryDequeue(out Draft? draft, out _); split++)
        {
            Consider(draft.Piece, new(draft.Part.Lo, draft.Part.Midpoint));
            Consider(draft.Piece, new(draft.Part.Midpoint, draft.Part.Hi));
        }

        drafts.AddRange(open.UnorderedItems.Select(item => item.Element));
        drafts.Sort((a, b) => (a.Piece, a.Part.Lo).CompareTo((b.Piece, b.Part.Lo)));
        panels = new Panel[drafts.Count];
        firstPanel = new int[pieces.Count + 1];
        Interval total = 0;
        foreach ((int i, Draft draft) in drafts.Index())
        {
            Interval halfWidth = 0.5 * draft.Part.Width * pieces.Width(draft.Piece);
            ChebyshevModel integral = (draft.Deviation * ChebyshevModel.From(halfWidth)).Integral();
            panels[i] = new Panel(draft.Part, total, integral, draft.Deviation.Range);
            total += panels[i].Integral.At(1);
            firstPanel[draft.Piece + 1] = i + 1;
        }

        void Consider(int piece, Interval part)
        {
            Interval setPoint = pieces[piece].Section.SetPointBounds;
            ChebyshevModel density = ChebyshevModel.Sharper(
                pieces.Density(piece, ChebyshevModel.Line(part.Lo, part.Hi), 0).Value,
                ChebyshevModel.From(pieces.Density(piece, part, 0).Value));
            var draft = new Draft(piece, part, density - ChebyshevModel.From(setPoint));
            Interval middle = pieces.Density(piece, (Interval)part.Midpoint, 0).Value;
            double size = middle.Magnitude + setPoint.Hi;
            bool atRoundingLevel = density.Radius <= 6 * (middle.Width + (Rounding.Unit * size));
            bool negligible = density.Radius * part.Width <= Rounding.Unit * size / 256;
            if (atRoundingLevel || negligible || part.Width < 1e-14)
                drafts.Add(draft);
            else
                open.Enqueue(draft, -density.Radius * part.Width);
        }
    }

    public int PanelCount => panels.Length;

    /// <summary>Contains every value of ρ0 − ρ* on these pieces.</summary>
    public Interval DeviationsOn(int first, int last)
    {
        Interval all = panels[firstPanel[first]].Deviations;
        for (int i = firstPanel[first] + 1; i < firstPanel[last + 1]; i++)
            all = Interval.Hull(all, panels[i].Deviations);
        return all;
    }

    public Interval At(int piece, double fraction)
    {
        ref readonly Panel panel = ref Find(piece, fraction);
        Interval s = ((Interval)fraction - panel.Part.Midpoint) / (0.5 * panel.Part.Width);
        return panel.Before + (s.Lo == s.Hi ? panel.Integral.At(s.Lo) : panel.Integral.On(s));
    }

    /// <summary>The width of the panel here, as a fraction of the piece: the scale on which the profile is smooth.</summary>
    public double Scale(int piece, double fraction) => Find(piece, fraction).Part.Width;

    private ref readonly Panel Find(int piece, double fraction)
    {
        int first = firstPanel[piece], last = firstPanel[piece + 1] - 1;
        while (first < last)
        {
            int middle = (first + last) / 2;
            if (fraction <= panels[middle].Part.Hi)
                last = middle;
            else
                first = middle + 1;
        }

        return ref panels[first];
    }

    private sealed record Draft(int Piece, Interval Part, ChebyshevModel Deviation);

    /// <summary>The ends of <paramref name="Part"/> are short binary fractions, so its midpoint and width are exact.</summary>
    private readonly record struct Panel(Interval Part, Interval Before, ChebyshevModel Integral, Interval Deviations);
}
