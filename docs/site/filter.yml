# What every object, record or delegate has would only lengthen the pages.
apiRules:
  - exclude:
      uidRegex: ^System\.(Object|ValueType|Exception)\.
  - exclude:
      uidRegex: ^NumLinAlg\.VectorFunction`1\.
  - exclude:
      type: Method
      hasAttribute:
        uid: System.Runtime.CompilerServices.CompilerGeneratedAttribute
