using AoBci.Web.Design;
using Microsoft.EntityFrameworkCore;

namespace AoBci.Server.Access;

internal static class Slices
{
    public const int Largest = 1000;

    /// <summary>Cuts before it shapes, so that only the rows that are shown are joined to anything.</summary>
    public static async Task<Slice<TShown>> SliceAsync<TRow, TShown>(this IQueryable<TRow> ordered, int skip, int take, Func<IQueryable<TRow>, IQueryable<TShown>> shape) =>
        new(await shape(ordered.Skip(Math.Max(0, skip)).Take(Math.Clamp(take, 0, Largest))).ToListAsync(), await ordered.CountAsync());

    /// <summary>A pattern for LIKE with a backslash as its escape, in which a user's % and _ stay text.</summary>
    public static string Containing(string text) => $"%{text.Trim().Replace(@"\", @"\\").Replace("%", @"\%").Replace("_", @"\_")}%";
}
