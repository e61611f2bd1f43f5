namespace VslVerified.Formats;

/// <summary>What a reader expects of a text table, so that its header and its first row can be told from titles.</summary>
/// <param name="IsHeader">Whether these cells name the columns that are needed.</param>
internal sealed record TableRules(Func<string[], bool> IsHeader)
{
    /// <summary>Whether a column need not hold numbers where no header is known.</summary>
    public Func<int, bool> MayBeText { get; init; } = _ => false;

    /// <summary>Whether these cells, with this separator, may head a matrix. Null where the file cannot be one.</summary>
    public Func<string[], char, bool>? IsMatrixHeader { get; init; }

    /// <summary>Whether a single number is a row.</summary>
    public bool AllowsOneColumn { get; init; }

    /// <summary>Where every row is known to be needed, a row that is lost as a title is missed anyway.</summary>
    public bool AllowsAnyTitle { get; init; }

    /// <summary>The number of lines to pass over unseen.</summary>
    public int Skip { get; init; }

    /// <summary>How to say that a line is no row.</summary>
    public Func<long, string> HowToSkip { get; init; } = _ => "start the line with #";
}

/// <summary>The names of the columns. An unnamed index column has an empty one.</summary>
/// <param name="Names">One for each column.</param>
/// <param name="Line">Where they stand.</param>
/// <param name="Separator">Between the names.</param>
/// <param name="IsComment">Whether they stand in a comment, and so need not have the separator of the rows.</param>
internal sealed record TableHeader(string[] Names, long Line, char Separator, bool IsComment)
{
    public bool HasIndex => Names is ["", _, ..];

    public TableHeader WithIndex() => this with { Names = ["", .. Names] };
}
