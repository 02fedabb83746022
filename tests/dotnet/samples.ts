// The static properties of the C# classes that are recorded, as `Class.Property`.

export const ORDER_SAMPLES = { V1: ["Paid", "Bare"], V2: ["Held", "Marketplace", "Everything"] };

/** Recorded with each serializer that takes the class. */
export const SAMPLES = [
  "Texts.Markup",
  "Times.Local",
  "Times.Early",
  "Numbers.Edges",
  "Enums.Spelled",
  "Payments.Mixed",
  "Objects.Blue",
  "Initialized.Cleared",
  "WideEnums.Edges",
  "Tenders.EachKind",
  "SpacedFlags.Dark",
];

const WRAPPED = ["Segment.Closed", "RootMap.One", "Payments.Mixed", "Texts.Markup"];

/** Recorded with one serializer or setting each. */
export const FURTHER_SAMPLES: Record<string, string[]> = {
  XmlSerializer: [
    "Setting.Red",
    "Setting.Rights",
    "Setting.Large",
    "Parcel.Box",
    "Letter.Short",
    "Wildcards.Filled",
  ],
  "XmlSerializer-overrides": ["Enums.Spelled"],
  "XmlSerializer-soap": ["Segment.Closed"],
  "DataContractJsonSerializer-iso": ["Times.Local"],
  "SystemTextJson-strings": ["Numbers.Edges", "Enums.Spelled"],
  "JsonNet-legacy": ["Times.Local", "Numbers.Edges", "Moment.FirstLocal", "Moment.LastLocal"],
  "DataContractSerializer-references": ["Segment.Closed"],
  "DataContractJsonSerializer-simple": ["RootMap.One", "Payments.Mixed"],
  "SystemTextJson-references": WRAPPED,
  "JsonNet-references": WRAPPED,
  "JsonNet-objects": WRAPPED,
  "JsonNet-all": WRAPPED,
};
