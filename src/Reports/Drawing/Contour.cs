namespace AoBci.Reports.Drawing;

internal static class Contour
{
    private static readonly (int Column, int Row)[] Corners = [(0, 0), (1, 0), (1, 1), (0, 1)];

    /// <summary>Polygons that cover where a field is not negative, by marching squares. Whole cells of a row are joined.</summary>
    /// <param name="field">Its value at a column and row of a grid whose first point is the box's lower left corner.</param>
    public static List<(double X, double Y)[]> Region(int columns, int rows, Box box, Func<int, int, double> field)
    {
        (double X, double Y) Place(double column, double row) => (box.Left + (box.Width * column / (columns - 1)), box.Bottom - (box.Height * row / (rows - 1)));
        double[][] grid = [.. Enumerable.Range(0, rows).Select(row => Enumerable.Range(0, columns)
            .Select(column => field(column, row) is var value && double.IsNaN(value) ? -1 : Math.Clamp(value, -1e9, 1e9)).ToArray())];
        var (polygons, values) = (new List<(double X, double Y)[]>(), new double[Corners.Length]);
        for (var row = 0; row < rows - 1; row++)
        {
            for (int column = 0, wholeFrom = 0; column < columns; column++)
            {
                for (var corner = 0; corner < values.Length; corner++)
                {
                    values[corner] = column < columns - 1 ? grid[row + Corners[corner].Row][column + Corners[corner].Column] : -1;
                }

                if (values.Min() >= 0)
                {
                    continue;
                }

                if (column > wholeFrom)
                {
                    polygons.Add([Place(wholeFrom, row), Place(column, row), Place(column, row + 1), Place(wholeFrom, row + 1)]);
                }

                wholeFrom = column + 1;
                if (values.Max() > 0)
                {
                    polygons.Add([.. Clipped(values).Select(point => Place(column + point.Column, row + point.Row))]);
                }
            }
        }

        return polygons;
    }

    private static IEnumerable<(double Column, double Row)> Clipped(double[] values)
    {
        for (var corner = 0; corner < Corners.Length; corner++)
        {
            var next = (corner + 1) % Corners.Length;
            if (values[corner] >= 0)
            {
                yield return Corners[corner];
            }

            if (values[corner] >= 0 != values[next] >= 0)
            {
                var share = values[corner] / (values[corner] - values[next]);
                yield return (double.Lerp(Corners[corner].Column, Corners[next].Column, share), double.Lerp(Corners[corner].Row, Corners[next].Row, share));
            }
        }
    }
}
