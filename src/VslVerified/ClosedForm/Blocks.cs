namespace VslVerified.ClosedForm;

/// <summary>Spreads work on a long sequence over the cores, in order and in bounded memory.</summary>
internal static class Blocks
{
    private const int Size = 2048;

    /// <summary>Maps each item by a pure function. A short sequence is not worth waking other threads for.</summary>
    public static IEnumerable<TResult> InBlocks<T, TResult>(this IEnumerable<T> items, Func<T, TResult> map) =>
        items.Chunk(Size).SelectMany(block =>
        {
            if (block.Length < Size / 4)
                return Array.ConvertAll(block, item => map(item));
            var results = new TResult[block.Length];
            Parallel.For(0, block.Length, i => results[i] = map(block[i]));
            return results;
        });
}
