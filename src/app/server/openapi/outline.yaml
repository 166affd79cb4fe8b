# What the types cannot say. The generator adds each JSON route's schemas and example reply.
openapi: 3.1.0
info:
  title: spelld
  description: >-
    Spelling correction, edit distance and text processing. Spans run from `start` to `end`, end
    excluded, in the text exactly as sent. The same request always gets the same answer. A field that
    is null counts as absent. Later releases may add fields and enumerated values to replies.
  license: {name: MIT OR Apache-2.0, identifier: MIT OR Apache-2.0}
security: [{}, apiKey: []]
paths:
  /correct:
    post:
      tags: [Spelling]
      parameters:
        - {in: query, name: language, schema: {type: string}}
        - {in: query, name: max_suggestions, schema: {type: integer, minimum: 0, maximum: 20}}
        - {in: query, name: words, schema: {type: array, items: {type: string}}}
        - {in: query, name: profile, schema: {type: string}}
        - {in: query, name: mode, schema: {$ref: "#/components/schemas/Mode"}}
        - {in: query, name: keyboard, schema: {$ref: "#/components/schemas/Keyboard"}}
        - {in: query, name: format, schema: {$ref: "#/components/schemas/Format"}}
        - {in: query, name: real_words, schema: {type: boolean}}
        - {in: query, name: strict, schema: {type: boolean}}
        - {in: query, name: min_confidence, schema: {type: number, minimum: 0, maximum: 1}}
        - {in: query, name: min_probability, schema: {type: number, minimum: 0, maximum: 1}}
        - {in: query, name: error_rate, schema: {type: number, minimum: 0, maximum: 1}}
        - {in: query, name: apply, schema: {type: boolean}}
        - {in: query, name: offsets, schema: {$ref: "#/components/schemas/Offsets"}}
      requestBody:
        content:
          application/json: {example: {text: We saw a giraff at the zoo., max_suggestions: 2}}
          text/plain: {schema: {type: string}, example: We saw a giraff at the zoo.}
      responses: &problems
        "400": {$ref: "#/components/responses/Unreadable"}
        "401": &unauthorized {$ref: "#/components/responses/Unauthorized"}
        "408": {$ref: "#/components/responses/TooSlow"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "415": {$ref: "#/components/responses/Unsupported"}
        "422": {$ref: "#/components/responses/Invalid"}
        "503": {$ref: "#/components/responses/Overloaded"}
  /distance:
    post:
      tags: [Comparing sequences]
      requestBody: {content: {application/json: {example: {source: intention, target: execution}}}}
      responses: *problems
  /align:
    post:
      tags: [Comparing sequences]
      requestBody: {content: {application/json: {example: {source: cat, target: cart, steps: true}}}}
      responses: *problems
  /nearest:
    post:
      tags: [Comparing sequences]
      requestBody: {content: {application/json: {example: {query: forward, candidates: [reverse, forwards, foreword], limit: 2}}}}
      responses: *problems
  /wer:
    post:
      tags: [Comparing sequences]
      requestBody: {content: {application/json: {example: {reference: all done, hypothesis: All gone., normalize: {lowercase: true, strip_punctuation: true}}}}}
      responses: *problems
  /dtw:
    post:
      tags: [Comparing sequences]
      requestBody: {content: {application/json: {example: {source: [1, 2, 3], target: [1, 2, 2, 4]}}}}
      responses: *problems
  /tokenize:
    post:
      tags: [Text]
      requestBody: {content: {application/json: {example: {text: "I didn't.", mode: treebank}}}}
      responses: *problems
  /sentences:
    post:
      tags: [Text]
      requestBody: {content: {application/json: {example: {text: Dr. Watson left at 5 p.m. He was late.}}}}
      responses: *problems
  /normalize:
    post:
      tags: [Text]
      requestBody: {content: {application/json: {example: {text: "We're  2 SHORT!", lowercase: true, expand_contractions: true, spell_numbers: true}}}}
      responses: *problems
  /stem:
    post:
      tags: [Text]
      requestBody: {content: {application/json: {example: {words: [flew, walkers], algorithm: lemma}}}}
      responses: *problems
  /counts:
    post:
      tags: [Text]
      requestBody: {content: {application/json: {example: {text: one fish two fish}}}}
      responses: *problems
  /bpe/train:
    post:
      tags: [Text]
      requestBody: {content: {application/json: {example: {text: low low lower, merges: 2}}}}
      responses: *problems
  /bpe/encode:
    post:
      tags: [Text]
      requestBody: {content: {application/json: {example: {text: slow, merges: [[l, o], [lo, w]]}}}}
      responses: *problems
  /v2/check:
    post:
      tags: [LanguageTool]
      operationId: languagetool_check
      summary: Checks spelling by the LanguageTool protocol.
      requestBody:
        required: true
        content:
          application/x-www-form-urlencoded:
            example: {text: We saw a graffe., language: en-US}
            schema:
              type: object
              required: [language]
              properties:
                language: {type: string, description: "A `longCode` from `/v2/languages`, or `auto`."}
                text: {type: string}
                data: {type: string, description: "In place of `text`: JSON with `text` or `annotation`."}
                preferredVariants: {type: string, description: "With `auto`: tags, separated by commas."}
                dicts: {type: string, description: "Names from `/profiles`, separated by commas."}
                disabledRules: {type: string}
                disabledCategories: {type: string}
                enabledRules: {type: string}
                enabledCategories: {type: string}
                enabledOnly: {type: boolean}
                apiKey: {type: string, description: In place of the `Authorization` header.}
      responses: &matches
        "200":
          description: The matches.
          content: {application/json: {schema: {$ref: "#/components/schemas/CheckReply"}}}
        default: &refusal {$ref: "#/components/responses/LanguageToolError"}
    get:
      tags: [LanguageTool]
      operationId: languagetool_check_by_query
      summary: As POST, with the form's fields in the query string.
      parameters:
        - {in: query, name: language, required: true, schema: {type: string}, example: en-US}
        - {in: query, name: text, schema: {type: string}, example: We saw a graffe.}
        - {in: query, name: data, schema: {type: string}}
        - {in: query, name: dicts, schema: {type: string}}
      responses: *matches
  /v2/languages:
    get:
      tags: [LanguageTool]
      operationId: languagetool_languages
      summary: The loaded languages, by the LanguageTool protocol.
      responses:
        "200":
          description: The languages.
          content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/ListedLanguage"}}}}
        default: *refusal
  /languages:
    get:
      tags: [Service]
      operationId: languages
      summary: The loaded languages.
      responses:
        "200":
          description: The languages.
          content: {application/json: {schema: {$ref: "#/components/schemas/LanguageList"}}}
        "401": *unauthorized
  /profiles:
    get:
      tags: [Service]
      operationId: profiles
      summary: The profiles and word lists in the folder of `--profiles`.
      responses:
        "200":
          description: The profiles.
          content: {application/json: {schema: {$ref: "#/components/schemas/ProfileList"}}}
        "401": *unauthorized
  /lists:
    get:
      tags: [Service]
      operationId: lists
      summary: The lists in the folder of `--lists`.
      responses:
        "200":
          description: The lists.
          content: {application/json: {schema: {$ref: "#/components/schemas/StoredLists"}}}
        "401": *unauthorized
  /health:
    get:
      tags: [Service]
      operationId: health
      summary: Answers whenever the server is up, however busy it is.
      security: []
      responses:
        "200":
          description: The server is up.
          content: {application/json: {schema: {$ref: "#/components/schemas/Health"}}}
  /metrics:
    get:
      tags: [Service]
      operationId: metrics
      summary: Metrics for Prometheus.
      responses:
        "200": {description: The metrics., content: {application/openmetrics-text: {}}}
        "401": *unauthorized
  /openapi.yaml:
    get:
      tags: [Service]
      operationId: openapi
      summary: This document.
      responses:
        "200": {description: The document., content: {application/yaml: {}}}
        "401": *unauthorized
  /:
    get:
      tags: [Service]
      operationId: playground
      summary: The playground.
      security: []
      responses:
        "200": {description: The page., content: {text/html: {}}}
components:
  securitySchemes:
    apiKey: {type: http, scheme: bearer, description: Needed only if the server has `--api-key`.}
  responses:
    Unreadable:
      description: The body is not JSON, or not text.
      content: &problem {application/problem+json: {schema: {$ref: "#/components/schemas/Problem"}}}
    Unauthorized: {description: The API key is missing or wrong., content: *problem}
    TooSlow: {description: The body did not arrive in time., content: *problem}
    TooLarge: {description: The body is too large., content: *problem}
    Unsupported: {description: "The body is multipart, or packed by other means than gzip.", content: *problem}
    Invalid: {description: "A field is unknown, missing or wrong, or the work is too much.", content: *problem}
    Overloaded:
      description: The server is too busy.
      headers: {Retry-After: {description: Seconds to wait., schema: {type: integer}}}
      content: *problem
    LanguageToolError:
      description: "400, 403, 408, 413, 415 or 503, as text that starts with `Error: `."
      content: {text/plain: {schema: {type: string}}}
