namespace AoBci.Reports.Drawing;

internal static class Contour
{
    /// <summary>Polygons that cover where a field is not negative, by marching squares. Whole cells of a row are joined.</summary>
    /// <param name="field">Its value at a column and row of a grid whose first point is the box's lower left corner.</param>
    public static List<(double X, double Y)[]> Region(int columns, int rows, Box box, Func<int, int, double> field)
    {
        (double X, double Y) Place(double column, double row) => (box.Left + (box.Width * column / (columns - 1)), box.Bottom - (box.Height * row / (rows - 1)));
        var polygons = new List<(double X, double Y)[]>();
        for (var row = 0; row < rows - 1; row++)
        {
            for (int column = 0, wholeFrom = 0; column < columns; column++)
            {
                (int Column, int Row)[] corners = column == columns - 1 ? [] : [(column, row), (column + 1, row), (column + 1, row + 1), (column, row + 1)];
                var values = Array.ConvertAll(corners, corner => field(corner.Column, corner.Row) is var value && double.IsNaN(value) ? -1 : Math.Clamp(value, -1e9, 1e9));
                if (values.Length > 0 && values.All(value => value >= 0))
                {
                    continue;
                }

                if (column > wholeFrom)
                {
                    polygons.Add([Place(wholeFrom, row), Place(column, row), Place(column, row + 1), Place(wholeFrom, row + 1)]);
                }

                wholeFrom = column + 1;
                if (values.Any(value => value > 0))
                {
                    polygons.Add([.. Clipped(corners, values).Select(point => Place(point.Column, point.Row))]);
                }
            }
        }

        return polygons;
    }

    private static IEnumerable<(double Column, double Row)> Clipped((int Column, int Row)[] corners, double[] values)
    {
        for (var corner = 0; corner < corners.Length; corner++)
        {
            var next = (corner + 1) % corners.Length;
            if (values[corner] >= 0)
            {
                yield return corners[corner];
            }

            if (values[corner] >= 0 != values[next] >= 0)
            {
                var share = values[corner] / (values[corner] - values[next]);
                yield return (double.Lerp(corners[corner].Column, corners[next].Column, share), double.Lerp(corners[corner].Row, corners[next].Row, share));
            }
        }
    }
}
