namespace VslVerified.ClosedForm;

/// <summary>Spreads work on a long sequence over the cores, in order and in bounded memory.</summary>
internal static class Blocks
{
    private const int Size = 2048;

    /// <summary>Maps each item by a pure function. A short sequence is not worth waking other threads for.</summary>
    public static IEnumerable<TResult> InBlocks<T, TResult>(this IEnumerable<T> items, Func<T, TResult> map)
    {
        using IEnumerator<T> source = items.GetEnumerator();
        for (List<T> block = []; ; block.Clear())
        {
            while (block.Count < Size && source.MoveNext())
                block.Add(source.Current);
            TResult[]? results = block.Count >= Size / 4 ? InParallel(block, map) : null;
            for (int i = 0; i < block.Count; i++)
                yield return results is null ? map(block[i]) : results[i];
            if (block.Count < Size)
                yield break;
        }
    }

    private static TResult[] InParallel<T, TResult>(List<T> block, Func<T, TResult> map)
    {
        var results = new TResult[block.Count];
        Parallel.For(0, block.Count, i => results[i] = map(block[i]));
        return results;
    }
}
