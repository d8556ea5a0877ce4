namespace AoBci.Web.Clinical;

/// <summary>How an adverse event is thought to bear on the intervention.</summary>
internal enum Relation
{
    Unrelated,
    PossiblyRelated,
    Related,
}
