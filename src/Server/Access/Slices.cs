using AoBci.Web.Design;
using Microsoft.EntityFrameworkCore;

namespace AoBci.Server.Access;

internal static class Slices
{
    public const int Largest = 1000;

    /// <summary>Cuts before it shapes, so that only the rows that are shown are joined to anything.</summary>
    public static async Task<Slice<TShown>> SliceAsync<TRow, TShown>(this IQueryable<TRow> ordered, int skip, int take, Func<IQueryable<TRow>, IQueryable<TShown>> shape)
    {
        (skip, take) = (Math.Max(0, skip), Math.Clamp(take, 0, Largest));
        var items = await shape(ordered.Skip(skip).Take(take)).ToListAsync();
        return new(items, skip == 0 && items.Count < take ? items.Count : await ordered.CountAsync());
    }

    /// <summary>A pattern for LIKE with a backslash as its escape, in which a user's % and _ stay text.</summary>
    public static string Containing(string text) => $"%{text.Trim().Replace(@"\", @"\\").Replace("%", @"\%").Replace("_", @"\_")}%";
}
