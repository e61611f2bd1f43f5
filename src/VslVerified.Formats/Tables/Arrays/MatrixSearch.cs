using VslVerified.Conformance;

namespace VslVerified.Formats;

/// <summary>Lists the layouts that fit a matrix. It looks at the first row and column, and at no density.</summary>
internal sealed class MatrixSearch(NumberArray matrix, MatrixHeader? header, RowKind? rows)
{
    private readonly Lazy<Reading[]> firstRow = new(() => matrix.Hold(matrix.Row(0), matrix.Width));
    private readonly Lazy<Reading[]> firstColumn = new(() => matrix.Hold(matrix.Column(0), matrix.Rows));

    public MatrixLayout[] Fits(NumberArray? times, NumberArray? positions) =>
    [
        .. from rowsAreTimes in (bool[])[true, false]
           where rows is null || matrix.IsVector || rowsAreTimes == (rows == RowKind.Times)
           from top in Enumerable.Range(0, 2)
           from left in Enumerable.Range(0, 2)
           let layout = Fit(rowsAreTimes, top, left, rowsAreTimes ? times : positions, rowsAreTimes ? positions : times)
           where layout is not null
           select layout,
    ];

    /// <summary>0, 1, 2, … as pandas counts, or 1, 2, 3, … as R does.</summary>
    private static bool IsNumbering(Reading[] values) =>
        values[0].Value is 0 or 1 && values.Index().All(each => each.Item.Value == values[0].Value + each.Index);

    private static bool IsMonotone(Reading[] values)
    {
        IEnumerable<double> steps = values.Zip(values.Skip(1), (before, after) => after.Value - before.Value);
        return values.All(value => value.IsFinite) && (steps.All(step => step > 0) || steps.All(step => step < 0));
    }

    /// <param name="list">The axis as a flag or an array gives it.</param>
    /// <param name="own">What the matrix has in its place.</param>
    /// <param name="place">That place, for people.</param>
    /// <param name="isNamed">Whether a header says that it is an axis, so that 0, 1, 2 are its values.</param>
    private static MatrixAxis? Axis(NumberArray? list, Reading[]? own, string place, bool isNamed)
    {
        if (list is null)
            return own is not null && IsMonotone(own) && (isNamed || !IsNumbering(own)) ? new(own, place) : null;
        Reading[] values = list.Hold(list.Values, list.Count);
        string source = list.Name.StartsWith("--", StringComparison.Ordinal) ? list.Name : list.Label;
        if (own is null)
            return new(values, source);
        if (MatrixLayout.Agree(values, own))
            return new(values, $"{source}, which {place} repeats");
        return IsNumbering(own) || own.All(label => label.IsBlank)
            ? new(values, $"{source}, and {place} is skipped as labels")
            : null;
    }

    private MatrixLayout? Fit(bool rowsAreTimes, int top, int left, NumberArray? rowList, NumberArray? columnList)
    {
        if (!HasRoom(matrix.Rows - top, rowList) || !HasRoom(matrix.Width - left, columnList))
            return null;
        bool fitsHeader = header is null ? top == 1 || !IsHeadedByNumbers() : top == 0 && FitsHeader(header, rowsAreTimes, left);
        if (!fitsHeader)
            return null;
        Reading[]? above = top == 1 ? firstRow.Value[left..] : header?.Values[left..];
        Reading[]? beside = left == 1 ? firstColumn.Value[top..] : null;
        bool isNamed = header?.RowsAreTimes is not null;
        if (Axis(rowList, beside, "the first column", isNamed) is not { } rowAxis)
            return null;
        MatrixAxis? columnAxis = Axis(columnList, above, header is null ? "the first row" : "the header", isNamed: false);
        return columnAxis is null ? null : new MatrixLayout(rowsAreTimes, top, left, rowAxis, columnAxis);

        static bool HasRoom(long count, NumberArray? list) => count > 0 && (list is null || list.Count == count);
    }

    private static bool FitsHeader(MatrixHeader header, bool rowsAreTimes, int left)
    {
        bool hasNumbers = header.Values.Any(value => value.IsFinite);
        bool namesOtherRows = header.RowsAreTimes == !rowsAreTimes && (left == 1 || hasNumbers);
        return !namesOtherRows && (left == 1 || !header.HasLabelColumn);
    }

    /// <summary>No densities run 0, 1, 2.</summary>
    private bool IsHeadedByNumbers() =>
        matrix.Width >= 3 && matrix.Rows > 1 && firstRow.Value[0].Value == 0 && IsNumbering(firstRow.Value);
}
