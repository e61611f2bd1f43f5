using VslVerified.FiniteVolume.Transport;
using VslVerified.FiniteVolume.Vectors;

namespace VslVerified.FiniteVolume.Control;

/// <summary>What real signs show, and when they next change.</summary>
internal sealed class SignBoard(Signs signs, SimulationSettings settings, Grid grid)
{
    // Multiplying by the numerator first makes 3 steps of 0.1 the double that prints as 0.3.
    private readonly double numerator = (double)signs.Step.Numerator;
    private readonly double denominator = (double)signs.Step.Denominator;

    private readonly CellRun[][] stretches = SignLayout.Stretches(signs.Count, grid);
    private long changes;

    /// <summary>u in each cell of each section.</summary>
    public Row[] Shown { get; } = Array.ConvertAll(grid.Sections, section => new Row(section.Cells));

    /// <summary>Infinite for signs that follow the controller all the time.</summary>
    public double NextChange { get; private set; } = signs.Hold.Sign > 0 ? 0 : double.PositiveInfinity;

    /// <summary>The last stage of a step still belongs to the period that the step began in.</summary>
    public bool IsDue(double time, bool startsStep) => signs.Hold.Sign == 0 || (startsStep && time >= NextChange);

    /// <summary>Shows on each stretch the mean of the u that is asked for there, rounded.</summary>
    public void Change(Row[] asked)
    {
        for (int sign = stretches.Length - 1; sign >= 0; sign--)
        {
            // A u that is the same on the whole stretch is read off, since its mean could be off by rounding.
            CellRun[] stretch = stretches[sign];
            double control = settings.ControlsStretches ? asked[stretch[0].Section][stretch[0].From] : Mean(stretch, asked);
            bool roundsCellLaw = settings.UsesCellLaw && numerator != 0;
            double level = roundsCellLaw ? Math.Min(RoundedUp(control), Ceiling(sign)) : Rounded(control);
            foreach (CellRun run in stretch)
                Shown[run.Section].Values[run.From..run.To].Fill(level);
        }

        if (signs.Hold.Sign > 0)
            NextChange = (signs.Hold * ++changes).Approximate();
    }

    /// <summary>A cell counts with the mean of u at its two faces, or twice with its own u.</summary>
    private double Mean(CellRun[] stretch, Row[] asked)
    {
        int toNextFace = asked[0].Length - Shown[0].Length;
        double integral = 0;
        double length = 0;
        foreach (CellRun run in stretch)
        {
            Row control = asked[run.Section];
            double sum = 0;
            for (int cell = run.From; cell < run.To; cell++)
                sum += control[cell] + control[cell + toNextFace];
            integral += run.Scale * sum;
            length += run.Extent;
        }

        return integral / (2 * length);
    }

    /// <summary>Rounding the cell law down, or to the nearest level, throttles the stretches that should drain.</summary>
    private double RoundedUp(double control) =>
        Math.Min(1, Math.Max(1, Math.Ceiling(control * denominator / numerator)) * numerator / denominator);

    /// <summary>
    /// What the next sign downstream shows, or 1 if the two are not in one section. With u ≤ u′ before a sign u′, a stretch
    /// at ρmax takes in at most u·f(ρmax) and can pass on as much, so the density cannot rise further.
    /// </summary>
    private double Ceiling(int sign)
    {
        if (sign + 1 == stretches.Length)
            return 1;
        CellRun next = stretches[sign + 1][^1];
        return next.Section == stretches[sign][0].Section ? Shown[next.Section][next.From] : 1;
    }

    /// <summary>The nearest of 1 and the multiples of the step from one step up to 1.</summary>
    private double Rounded(double control)
    {
        if (numerator == 0)
            return control;
        double level = Math.Max(1, Math.Floor((control * denominator / numerator) + 0.5)) * numerator / denominator;
        return level >= 1 || 1 - control <= Math.Abs(control - level) ? 1 : level;
    }
}
