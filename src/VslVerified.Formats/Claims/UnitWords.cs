using VslVerified.Formulas;

namespace VslVerified.Formats;

/// <summary>The units of a scenario as they follow a number in a sentence. Each starts with a space, or is empty.</summary>
internal sealed class UnitWords(IReadOnlyDictionary<string, string> units)
{
    public string Time => Of("t") is { Length: > 0 } unit ? unit : " time units";

    public string Rate => Of("t") is { Length: > 0 } unit ? $" per{unit}" : " per time unit";

    /// <summary>The unit that the scenario gives under this key.</summary>
    public string Of(string key) =>
        units.TryGetValue(key, out string? label) && label.Length > 0 ? " " + Spelling.Printable(label, 16) : "";

    /// <summary>The unit of a constant or a margin. The id of a later section's constant ends in its number.</summary>
    public string Of(Claims.Quantity quantity) => quantity.Id.TrimEnd("_0123456789".ToCharArray()) switch
    {
        "settling_time" or "settling_bound" => Time,
        "c" or "observed_rate" => Rate,
        "rho_cr" or "delta" or "sup_norm" or "a" or "headroom" or "set_point" => Of("rho"),
        "q_max" or "eq31_flow_left" or "eq31_flow_right" => Of("flow"),
        _ => "",
    };
}
