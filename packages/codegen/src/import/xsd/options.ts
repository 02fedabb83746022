import type { PolicyOptions } from "../policies.js";

/** The options of `importXsd` and `importWsdl`. */
export interface XsdOptions extends PolicyOptions {
  /**
   * The global elements that a document may begin with, each as `name` or `{namespace}name`. By default these are
   * all global elements of an XSD, or the elements of the messages of a WSDL.
   */
  root?: string | readonly string[];
  /**
   * How enum members are numbered: by `"position"` from 0, which is the default, or by `"spelling"`, where `002`
   * is 2. A WCF `EnumerationValue` annotation takes precedence over both.
   */
  numbers?: "position" | "spelling";
  /**
   * With `"plain"`, an enum value is spelled as in the schema (`"in-progress"`, not `"_in_progress"`), a
   * substitution group is named after its head element, and no generated type shadows a global such as `Date`. It
   * is recommended for new projects, and always applies to a WSDL.
   */
  names?: "plain";
  /** The path of an OASIS XML catalog that maps schema addresses and namespaces to local files. */
  catalog?: string;
}
