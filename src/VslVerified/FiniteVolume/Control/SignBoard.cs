using VslVerified.FiniteVolume.Vectors;

namespace VslVerified.FiniteVolume.Control;

/// <summary>What real signs show, and when they next change.</summary>
internal sealed class SignBoard(Signs signs, int cells)
{
    // Multiplying by the numerator first makes 3 steps of 0.1 the double that prints as 0.3.
    private readonly double numerator = (double)signs.Step.Numerator, denominator = (double)signs.Step.Denominator;
    private long changes;

    /// <summary>u in each cell.</summary>
    public Row Shown { get; } = new(cells);

    /// <summary>Infinite for signs that follow the controller all the time.</summary>
    public double NextChange { get; private set; } = signs.Hold.Sign > 0 ? 0 : double.PositiveInfinity;

    /// <summary>The last stage of a step still belongs to the period that the step began in.</summary>
    public bool IsDue(double time, bool startsStep) => signs.Hold.Sign == 0 || (startsStep && time >= NextChange);

    /// <summary>
    /// Shows on each stretch the mean of the u that is asked for there, rounded. A cell belongs where its centre lies.
    /// </summary>
    public void Change(Row asked)
    {
        int toNextFace = asked.Length - cells;
        for (int sign = 0, from = 0, to; sign < signs.Count; sign++, from = to)
        {
            to = (int)(((2L * (sign + 1) * cells) + signs.Count - 1) / (2L * signs.Count));
            double sum = 0;
            for (int cell = from; cell < to; cell++)
                sum += asked[cell] + asked[cell + toNextFace];
            Shown.Values[from..to].Fill(Rounded(sum / (2 * (to - from))));
        }

        if (signs.Hold.Sign > 0)
            NextChange = (signs.Hold * ++changes).Approximate();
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
