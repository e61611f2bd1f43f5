namespace VslVerified.Model;

/// <summary>A scenario is refused. The message names the field, gives the numbers and says what to change.</summary>
public sealed class ScenarioException : Exception
{
    internal ScenarioException(string field, FormattableString problem)
        : base($"{field}: {FormattableString.Invariant(problem)}") => Field = field;

    /// <summary>The field at fault, as a scenario file spells it, such as <c>controller.k</c>.</summary>
    public string Field { get; }

    /// <summary>The message without the field.</summary>
    internal string Problem => Message[(Field.Length + 2)..];
}
