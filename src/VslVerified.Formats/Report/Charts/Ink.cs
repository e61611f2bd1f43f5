namespace VslVerified.Formats.Report;

/// <summary>Colours that stay apart with any kind of colour blindness. The named hues are those of Okabe and Ito.</summary>
internal static class Ink
{
    public const string Blue = "#0072b2";
    public const string Orange = "#e69f00";
    public const string Alarm = "#d55e00";
    public const string Yellow = "#f0e442";
    public const string Black = "#000000";
    public const string Guide = "#555555";

    /// <summary>A grey that shows on white and on a heat map.</summary>
    public const string Faint = "#999999";

    /// <summary>For curves that have no order.</summary>
    public static IReadOnlyList<string> Distinct { get; } = [Blue, Alarm, "#009e73", "#cc79a7", "#56b4e9", Orange];

    /// <summary>Steps of viridis. Each is lighter than the last, so they survive a grey print.</summary>
    private static IReadOnlyList<string> Viridis { get; } = ["440154", "433e85", "2d708e", "1e9b8a", "52c569", "bddf26"];

    /// <summary>The colour of one of several curves in order, from dark to light.</summary>
    public static string InOrder(int index, int count)
    {
        double place = (double)index * (Viridis.Count - 1) / Math.Max(count - 1, 1);
        int step = Math.Min((int)place, Viridis.Count - 2);
        byte[] darker = Convert.FromHexString(Viridis[step]);
        byte[] lighter = Convert.FromHexString(Viridis[step + 1]);
        byte[] mixed = [.. darker.Zip(lighter, (from, to) => (byte)Math.Round(double.Lerp(from, to, place - step)))];
        return "#" + Convert.ToHexStringLower(mixed);
    }
}
