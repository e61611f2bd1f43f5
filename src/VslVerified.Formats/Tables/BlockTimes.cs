using VslVerified.Conformance;

namespace VslVerified.Formats;

/// <summary>
/// The times of a table that has no column t. Its rows come in blocks, each with one time, which a label above the block gives,
/// or --t, or for a single block --time. A position that comes again starts a new block, so no block takes another's time.
/// </summary>
internal sealed class BlockTimes(TableOptions options)
{
    private Reading? time;
    private Reading? labelled;
    private double firstPosition;
    private int blocks;
    private int labelledBlocks;
    private bool isNewBlock = true;

    /// <summary>Null if the table has a column t.</summary>
    public static BlockTimes? For(Columns columns, TableOptions options)
    {
        if (columns.Time >= 0 && options.Times is not null && options.Columns is not null)
            throw new DataException("the table has a column t; leave out --t, or pick one time with --time");
        return columns.Time < 0 ? new BlockTimes(options) : null;
    }

    /// <summary>The next row starts a block, which has these labels above it.</summary>
    /// <param name="labels">There may be none.</param>
    /// <param name="isOnlyBlock">Whether the file has no further block. It is seldom asked, since it reads the file.</param>
    public void Start(IReadOnlyList<TimeLabel> labels, Func<bool> isOnlyBlock)
    {
        isNewBlock = true;
        TimeLabel[] plain = [.. labels.Where(label => label.IsPlain)];
        bool yieldsToFlag = plain.Length == 0
            && (options.Times is not null || (options.Time is not null && blocks == 0 && labels.Count > 0 && isOnlyBlock()));
        if (yieldsToFlag || options.Naming.Time.Chosen == "-")
            return;
        TimeLabel[] times = [.. (plain.Length > 0 ? plain : labels).DistinctBy(label => label.Time.Value)];
        if (options.Time is { } picked && times.Any(label => label.Fits(picked)))
            labelled = picked;
        else if (times is [TimeLabel first, TimeLabel second, ..])
            throw LineReader.Fault(second.Line, TwoTimes(first, second));
        else
            labelled = times.FirstOrDefault()?.Time;
        if (blocks == 0 && options.Time is null && times is [{ IsPlain: false } doubtful])
            options.Log.Note($"The time {doubtful.Time} is from line {doubtful.Line}. If that means something else, add --time.");
    }

    public Reading Next(Reading position, long line)
    {
        if (!isNewBlock && position.Value != firstPosition)
            return time!.Value;
        time = TimeOfBlock(position, line);
        labelledBlocks += labelled is null ? 0 : 1;
        blocks++;
        firstPosition = position.Value;
        labelled = null;
        isNewBlock = false;
        return time.Value;
    }

    public void Finish()
    {
        if (options.Times is { } list && list.Length != blocks)
        {
            throw new DataException(
                $"the table has {ReadingLog.Counted(blocks, "block")}, but --t has {list.Length}; correct the list");
        }

        string source = labelledBlocks > 0 ? "the label above each block" : "--time";
        options.Log.Describe($"t is {(options.Times is null ? source : "--t")} ({ReadingLog.Counted(blocks, "block")})");
    }

    private static string TwoTimes(TimeLabel first, TimeLabel second) =>
        $"t = {second.Time} follows t = {first.Time} of line {first.Line}, with no rows between; say which holds with --time";

    private static DataException Fault(long line, string problem) => line > 0 ? LineReader.Fault(line, problem) : new(problem);

    private Reading TimeOfBlock(Reading position, long line)
    {
        if (options.Times is { } list)
        {
            if (blocks == list.Length)
                throw Fault(line, $"block {blocks + 1} starts here, but --t has {list.Length}; correct the list");
            return labelled is not { } own || new TimeLabel(own, line, IsPlain: true).Fits(list[blocks])
                ? list[blocks]
                : throw Fault(line, $"this block is labelled t = {own}, but --t gives it {list[blocks]}; leave out --t");
        }

        if (labelled is { } given)
        {
            return labelledBlocks == blocks
                ? given
                : throw Fault(line, "this block has a time above it, but the first has none; put a line '# t = …' above each");
        }

        if (blocks == 0 && options.Time is { } flag)
            return flag;
        if (blocks == 0)
        {
            throw new DataException(
                "there is no column t; give the time of the rows with --time, or that of each block with --t");
        }

        string sign = isNewBlock ? "a new block starts" : $"x = {position} comes again, so a new block starts";
        throw Fault(line, $"{sign} here, and nothing gives its time; list the time of each block with --t, as in --t 0,10,40");
    }
}
