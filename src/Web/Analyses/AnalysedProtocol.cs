using AoBci.Core.Messages;

namespace AoBci.Web.Analyses;

/// <param name="Id">The one that all its versions share.</param>
internal sealed record AnalysedProtocol(string Id, string Title, SourceKind Source, int Sessions, DateTime LatestAt);
