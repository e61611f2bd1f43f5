namespace VslVerified.Conformance;

/// <summary>Lets one core read rows while another judges them, in order and in bounded memory.</summary>
internal static class ReadAhead
{
    /// <summary>A few milliseconds of work, which is worth waking a thread for.</summary>
    public const int BlockSize = 1 << 14;

    /// <summary>
    /// The rows in blocks, each of which lasts until the next is asked for. An error of the reader is thrown in place of the
    /// block that it cut short. No reading goes on once the enumeration has ended, however it ends.
    /// </summary>
    public static IEnumerable<List<Sample>> Blocks(IEnumerable<Sample> samples)
    {
        using IEnumerator<Sample> reader = samples.GetEnumerator();
        List<Sample> block = Fill([], reader);
        List<Sample> spare = [];
        while (block.Count == BlockSize)
        {
            List<Sample> next = spare;
            Task reading = Task.Run(() => Fill(next, reader));
            try
            {
                yield return block;
            }
            finally
            {
                reading.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
            }

            reading.GetAwaiter().GetResult();
            spare = block;
            block = next;
        }

        yield return block;
    }

    private static List<Sample> Fill(List<Sample> block, IEnumerator<Sample> reader)
    {
        block.Clear();
        while (block.Count < BlockSize && reader.MoveNext())
            block.Add(reader.Current);
        return block;
    }
}
