using VslVerified.Conformance;

namespace VslVerified.Formats;

/// <summary>Finds arrays by name, and keeps track of those that were not used.</summary>
internal sealed class NamedArrays(NumberArray[] arrays)
{
    private readonly List<(string Symbol, NumberArray Array)> used = [];

    /// <summary>The only array of numbers, if there is just one. It needs no name.</summary>
    public NumberArray? Sole => arrays.Where(array => array.Problem is null).ToArray() switch
    {
        [NumberArray one] => one,
        [] when arrays.Length > 0 => arrays[0].Usable(),
        _ => null,
    };

    public string Names => ReadingLog.List(arrays.Select(array => array.Label));

    /// <summary>An array that may be what a search missed, and why it could not be read.</summary>
    public string Obstacle =>
        arrays.FirstOrDefault(array => array.Problem == Unpacking.TooLarge) is { } large
            ? $" ({large.Label}: {large.Problem})"
            : "";

    /// <summary>A field is found by its own name too. Those beside the first array that was found come before others.</summary>
    /// <param name="quantity">What to look for.</param>
    /// <param name="remedy">What to do if several arrays have its names.</param>
    public NumberArray? Find(QuantityNames quantity, string remedy)
    {
        NumberArray[] free = [.. arrays.Where(array => !used.Any(each => ReferenceEquals(each.Array, array)))];
        string? structure = used.Count > 0 ? Structure(used[0].Array) : null;
        NumberArray[][] searches =
        [
            Called(free.Where(array => Structure(array) == structure), OwnName),
            Called(free, array => array.Name),
            Called(free, OwnName),
        ];
        NumberArray[] found = searches.FirstOrDefault(each => each.Length > 0) ?? [];
        if (found.Length > 1)
        {
            throw new DataException(
                $"{ReadingLog.List(found.Select(each => each.Label))} could each be {quantity.Symbol}; {remedy}");
        }

        if (found.Length == 0 && quantity.Chosen is { } name and not "-")
            throw new DataException($"no array is named {ReadingLog.Quote(name)}; the file holds {Names}, so correct --names");
        return found.Length == 0 ? null : Use(quantity.Symbol, found[0]);

        NumberArray[] Called(IEnumerable<NumberArray> among, Func<NumberArray, string> nameOf)
        {
            NumberArray[] candidates = [.. among];
            return [.. quantity.Find([.. candidates.Select(nameOf)]).Select(i => candidates[i])];
        }
    }

    public NumberArray Use(string symbol, NumberArray array)
    {
        used.Add((symbol, array));
        return array.Usable();
    }

    /// <summary>As in "rho is 'R' (3 rows of 5) and x is 'x' (5 values); skipped: 'dt'".</summary>
    public string Describe()
    {
        string text = ReadingLog.List(used.Select(each => $"{each.Symbol} is {each.Array.Label} ({each.Array.Size})"));
        NumberArray[] skipped = [.. arrays.Where(array => !used.Any(each => ReferenceEquals(each.Array, array)))];
        return skipped.Length == 0 ? text : $"{text}; skipped: {ReadingLog.List(skipped.Select(array => array.Label))}";
    }

    private static string Structure(NumberArray array) => array.Name[..(array.Name.LastIndexOf('.') + 1)];

    private static string OwnName(NumberArray array) => array.Name[Structure(array).Length..];
}
