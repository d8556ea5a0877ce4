using AoBci.Web.Design;
using AoBci.Web.Sessions;

namespace AoBci.Web.Supervision;

internal interface ISupervision
{
    /// <summary>Ended sessions, those with the gravest concerns first, and then the oldest.</summary>
    Task<Slice<ReviewItem>> QueueAsync(ReviewState state, int skip, int take);

    Task<ReviewItem> ReadAsync(Guid sessionId);

    Task CommentAsync(Guid sessionId, string text);

    Task SignAsync(Guid sessionId, int version, string comment);

    Task SendBackAsync(Guid sessionId, int version, string reason);

    /// <summary>The clinician's answer to a session that was sent back.</summary>
    Task ResubmitAsync(Guid sessionId, int version, string reply);

    Task ReopenAsync(Guid sessionId, int version, string reason);
}
