namespace AoBci.Core.Recordings.Tables;

internal enum ColumnRole
{
    Signal,
    Time,
    Counter,
    Marker,

    /// <summary>An input that is kept only if something was plugged into it.</summary>
    Spare,
    Ignored,
}
